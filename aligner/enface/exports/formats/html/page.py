"""The page's summary, filters and the list of findings. It reads in full without its script."""

from collections import Counter
from html import escape

from enface.checks import CHECKS
from enface.checks.finding import SEVERITIES
from enface.checks.wording import counted
from enface.documents.model import Document
from enface.exports.bitext import Bitext, file_name
from enface.exports.formats.html import frame, overview, table
from enface.exports.formats.html.remarks import Remark, remarks_on


def render(bitext: Bitext) -> bytes:
    source, target = bitext.alignment.source, bitext.alignment.target
    remarks = remarks_on(bitext)
    layout = overview.Layout(bitext.alignment)
    body = f"""<header>
<h1>{_title(source)} <span class="arrow">→</span> {_title(target)}</h1>
{_summary(bitext)}
</header>
{overview.draw(bitext, layout, remarks)}
<div class="columns">
<aside aria-label="Findings">
<label id="order" hidden><input type="checkbox" autocomplete="off"> Sort by difference, the riskiest first</label>
<h2>{counted(len(remarks), "finding") if remarks else "No findings"}</h2>
{_filters(remarks) if remarks else ""}
<ol id="findings">{"".join(_item(remark) for remark in remarks)}</ol>
</aside>
<main>
{table.draw(bitext, layout, remarks)}
<p id="nothing" hidden>No finding matches the filters.</p>
</main>
</div>"""
    title = f"{file_name(source)} and {file_name(target)}"
    return frame.page(title, body, frame.asset("report.css"), frame.asset("report.js"))


def _title(document: Document) -> str:
    return f'<bdi>{escape(file_name(document))}</bdi> <span class="language">{escape(document.language)}</span>'


def _summary(bitext: Bitext) -> str:
    alignment = bitext.alignment
    sources, targets = len(alignment.source.sentences), len(alignment.target.sentences)
    omitted = sum(len(link.source) for link in alignment.links if not link.target)
    added = sum(len(link.target) for link in alignment.links if not link.source)
    figures = [
        (sources, "in the source"),
        (targets, "in the translation"),
        (omitted, "only in the source"),
        (added, "only in the translation"),
    ]
    items = [f"<li><b>{counted(number, 'sentence')}</b> {label}</li>" for number, label in figures]
    if doubtful := bitext.left_out["doubtful"]:
        items.append(f"<li><b>{counted(doubtful, 'link')}</b> of low confidence not shown</li>")
    if others := bitext.left_out.total() - doubtful:
        items.append(f"<li><b>{counted(others, 'link')}</b> left out as not confirmed or not translated</li>")
    return f'<ul class="summary">{"".join(items)}</ul>'


def _filters(remarks: list[Remark]) -> str:
    codes = Counter(remark.finding.code for remark in remarks)
    severities = Counter(remark.finding.severity for remark in remarks)
    groups = [
        (
            "Kind",
            "".join(
                frame.choice("code", code, count, CHECKS[code].meaning if code in CHECKS else "")
                for code, count in codes.most_common()
            ),
        )
    ]
    if len(severities) > 1:
        present = [severity for severity in SEVERITIES if severity in severities]
        groups.append(("Severity", "".join(frame.choice("severity", name, severities[name], "") for name in present)))
    return (
        '<form id="filters" autocomplete="off" hidden>'
        + "".join(f"<fieldset><legend>{legend}</legend>{choices}</fieldset>" for legend, choices in groups)
        + '<label class="only"><input type="checkbox" name="only"> Show only text with findings</label>'
        '<output name="shown"></output></form>'
    )


def _item(remark: Remark) -> str:
    finding = remark.finding
    link = f' href="#l{remark.rows[0]}"' if remark.rows else ""
    return (
        f'\n<li class="{remark.tone}" data-finding="{remark.number}" data-code="{escape(finding.code)}" '
        f'data-severity="{finding.severity}" data-rows="{" ".join(str(row) for row in remark.rows)}">'
        f'<a{link}>{remark.label} <span class="where">{remark.where}</span> '
        f'<span class="message">{remark.message}</span></a></li>'
    )
