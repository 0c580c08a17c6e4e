"use strict";

const table = document.querySelector("table");
const rows = [...table.querySelectorAll("tr[id]")];
const filters = document.getElementById("filters");
const order = document.getElementById("order");
const map = document.querySelector("#map svg");
const view = document.getElementById("view");
const { width, height } = map.viewBox.baseVal;

/** A row's start and end on the source's bar, then on the translation's. */
const band = (row) => row.dataset.at.split(" ").map(Number);

function applyFilters() {
  const chosen = new FormData(filters);
  const allows = (name, value) => !filters.elements[name] || chosen.getAll(name).includes(value);
  const findings = document.querySelectorAll("#findings li");
  const shown = new Set();
  const flagged = new Set();
  for (const { dataset } of findings) {
    if (allows("code", dataset.code) && allows("severity", dataset.severity)) {
      shown.add(dataset.finding);
      for (const number of dataset.rows.split(" ")) flagged.add(`l${number}`);
    }
  }
  for (const element of document.querySelectorAll("[data-finding]")) {
    const off = !shown.has(element.dataset.finding);
    if (element.localName === "mark") element.classList.toggle("off", off);
    else element.toggleAttribute("hidden", off);
  }
  const only = chosen.has("only");
  for (const row of rows) row.hidden = only && !flagged.has(row.id);
  table.classList.toggle("filtered", only);
  document.getElementById("nothing").hidden = !only || shown.size > 0;
  filters.elements.shown.value = shown.size < findings.length ? `Showing ${shown.size} of ${findings.length}` : "";
  drawView();
}

/** Each row takes its notes along. The groups keep their sizes, so that a book stays quick. */
function sortRows({ target: { checked } }) {
  const place = (row) => Number(row.id.slice(1));
  const risk = (row) => (checked ? Number(row.dataset.difference) : 0);
  const runs = rows.map((row) => {
    const run = [row];
    while (run.at(-1).nextElementSibling?.matches(".note")) run.push(run.at(-1).nextElementSibling);
    return run;
  });
  runs.sort(([one], [other]) => risk(other) - risk(one) || place(one) - place(other));
  const size = Math.ceil(runs.length / table.tBodies.length);
  [...table.tBodies].forEach((group, at) => group.replaceChildren(...runs.slice(at * size, (at + 1) * size).flat()));
  table.classList.toggle("sorted", checked);
  scrollTo(0, 0);
  drawView();
}

/** Outline on the map what is on the screen. */
function drawView() {
  const top = table.tHead.getBoundingClientRect().bottom;
  const inSight = (element) => {
    const box = element.getBoundingClientRect();
    return box.height > 0 && box.bottom > top && box.top < innerHeight;
  };
  // Group by group: measuring a row that is out of sight would make the browser lay it out.
  const seen = [...table.tBodies].filter(inSight).flatMap((group) => [...group.querySelectorAll("tr[id]")]).filter(inSight);
  let points = "";
  if (seen.length > 0 && seen.length < rows.length && !table.matches(".filtered, .sorted")) {
    const [sourceStart, , targetStart] = band(seen[0]);
    const [, sourceEnd, , targetEnd] = band(seen.at(-1));
    const bar = Number(view.dataset.bar);
    const edge = (source, target) => [[source, 0], [source, bar], [target, height - bar], [target, height]];
    points = [...edge(sourceStart, targetStart), ...edge(sourceEnd, targetEnd).reverse()].join(" ");
  }
  view.setAttribute("points", points);
}

/** Go to the row under the pointer, or to text without a counterpart if some is within a few pixels. */
function jump(event) {
  const box = map.getBoundingClientRect();
  const pixel = width / box.width;
  const x = (event.clientX - box.left) * pixel;
  const side = event.clientY - box.top < box.height / 2 ? 0 : 2;
  let best = null;
  let least = Infinity;
  for (const row of rows.filter((row) => !row.hidden)) {
    const [start, end] = band(row).slice(side);
    const pull = row.matches(".omitted, .added") || row.nextElementSibling?.matches(".note:not([hidden])") ? 4 * pixel : 0;
    const distance = Math.max(start - x, x - end, 0) - pull;
    if (distance < least) [best, least] = [row, distance];
  }
  if (best) location.hash = best.id;
  best?.scrollIntoView();
}

if (filters) {
  filters.hidden = false;
  filters.addEventListener("change", applyFilters);
}
order.hidden = false;
order.addEventListener("change", sortRows);
map.addEventListener("click", jump);
addEventListener("scroll", drawView, { passive: true });
addEventListener("resize", drawView);
drawView();
