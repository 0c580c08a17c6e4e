"use strict";

const filters = document.getElementById("filters");
const findings = [...document.querySelectorAll("main li")];
let texts;

function applyFilters() {
  const chosen = new FormData(filters);
  const [codes, severities] = ["code", "severity"].map((name) => new Set(chosen.getAll(name)));
  const [file, text] = [chosen.get("file"), chosen.get("text").trim().toLowerCase()];
  if (text) texts ??= findings.map((finding) => finding.textContent.toLowerCase());
  const filled = new Set();
  let shown = 0;
  findings.forEach((finding, at) => {
    const group = finding.parentElement;
    const section = group.parentElement;
    const fits =
      codes.has(finding.dataset.code) &&
      severities.has(finding.dataset.severity) &&
      (!file || section.dataset.file === file) &&
      (!text || texts[at].includes(text));
    finding.hidden = !fits;
    if (fits) filled.add(group).add(section);
    shown += fits;
  });
  for (const part of document.querySelectorAll("main section, main ol")) part.hidden = !filled.has(part);
  document.getElementById("nothing").hidden = shown > 0;
  filters.elements.shown.value = shown < findings.length ? `Showing ${shown} of ${findings.length}` : "";
}

if (filters) {
  filters.hidden = false;
  filters.addEventListener("input", applyFilters);
  filters.addEventListener("submit", (event) => event.preventDefault());
}
addEventListener("beforeprint", () => {
  for (const part of document.querySelectorAll("details:not(#risks)")) part.open = true;
});
