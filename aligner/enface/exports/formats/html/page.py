"""The page's frame: head, summary, filters and the list of findings. It reads in full without its script."""

from base64 import b64encode
from collections import Counter
from hashlib import sha256
from html import escape
from importlib.resources import files

from enface.checks import CHECKS
from enface.checks.finding import SEVERITIES
from enface.checks.wording import counted
from enface.documents.model import Document
from enface.exports.bitext import Bitext, file_name
from enface.exports.formats.html import overview, table
from enface.exports.formats.html.remarks import Remark, remarks_on


def render(bitext: Bitext) -> bytes:
    style, script = (files(__package__).joinpath(name).read_text("utf-8") for name in ("report.css", "report.js"))
    # Whatever the texts hold, the browser may load nothing, and run nothing but the page's own script.
    policy = f"default-src 'none'; base-uri 'none'; style-src {_digest(style)}; script-src {_digest(script)}"
    source, target = bitext.alignment.source, bitext.alignment.target
    remarks = remarks_on(bitext)
    layout = overview.Layout(bitext.alignment)
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="generator" content="Enface">
<title>{escape(file_name(source))} and {escape(file_name(target))}</title>
<style>{style}</style>
</head>
<body>
<header>
<h1>{_title(source)} <span class="arrow">→</span> {_title(target)}</h1>
{_summary(bitext)}
</header>
{overview.draw(bitext, layout, remarks)}
<div class="columns">
<aside aria-label="Findings">
<h2>{counted(len(remarks), "finding") if remarks else "No findings"}</h2>
{_filters(remarks) if remarks else ""}
<ol id="findings">{"".join(_item(remark) for remark in remarks)}</ol>
</aside>
<main>
{table.draw(bitext, layout, remarks)}
<p id="nothing" hidden>No finding matches the filters.</p>
</main>
</div>
<script>{script}</script>
</body>
</html>
""".encode()


def _digest(content: str) -> str:
    return f"'sha256-{b64encode(sha256(content.encode()).digest()).decode()}'"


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
    if bitext.doubtful:
        items.append(f"<li><b>{counted(bitext.doubtful, 'link')}</b> of low confidence not shown</li>")
    return f'<ul class="summary">{"".join(items)}</ul>'


def _filters(remarks: list[Remark]) -> str:
    codes = Counter(remark.finding.code for remark in remarks)
    severities = Counter(remark.finding.severity for remark in remarks)
    groups = [
        (
            "Kind",
            "".join(
                _choice("code", code, count, CHECKS[code].meaning if code in CHECKS else "")
                for code, count in codes.most_common()
            ),
        )
    ]
    if len(severities) > 1:
        present = [severity for severity in SEVERITIES if severity in severities]
        groups.append(("Severity", "".join(_choice("severity", name, severities[name], "") for name in present)))
    return (
        '<form id="filters" autocomplete="off" hidden>'
        + "".join(f"<fieldset><legend>{legend}</legend>{choices}</fieldset>" for legend, choices in groups)
        + '<label class="only"><input type="checkbox" name="only"> Show only text with findings</label>'
        '<output name="shown"></output></form>'
    )


def _choice(name: str, value: str, count: int, meaning: str) -> str:
    return (
        f'<label title="{escape(meaning)}"><input type="checkbox" name="{name}" value="{escape(value)}" checked> '
        f"{escape(value)} <b>{count:,}</b></label>"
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
