"""A whole job as one self-contained page, to send to the translator. It reads in full without its script."""

from collections import Counter
from html import escape
from importlib.resources import files
from itertools import groupby

from enface.checks.wording import counted
from enface.exports.findings.delivery import Delivery, Entry, File, Language
from enface.exports.findings.excerpts import Piece
from enface.exports.findings.report import Report, ReportFormat
from enface.exports.formats.html import frame
from enface.exports.formats.html.remarks import isolated

_MOST_EXCERPTS = 10
_GROUP = 40
"""The browser lays out only the groups of findings that are in view."""
_MOST_OPEN = 15
"""A longer list of files starts folded."""


def render(report: Report) -> bytes:
    job = Delivery(report, _MOST_EXCERPTS)
    title = f"Findings in {job.files[0].name if len(job.files) == 1 else counted(len(job.files), 'file')}"
    figures = [f"<b>{job.totals[name]:,}</b> {_plural(name, job.totals[name])}" for name in job.severities]
    figures = figures or ["<b>No findings</b>"]
    if job.unchecked:
        figures.append(f"<b>{counted(len(job.unchecked), 'file')}</b> not checked")
    if job.since:
        figures.append(f"only what is new since <bdi>{escape(job.since)}</bdi>")
    body = f"""<header>
<h1>{escape(title)}</h1>
<ul class="summary">{"".join(f"<li>{figure}</li>" for figure in figures)}</ul>
</header>
{_unchecked(job)}
<div class="counts">{_by_file(job)}{_by_code(job)}</div>
{_filters(job) if job.entries else ""}
<main>{_findings(job)}<p id="nothing" hidden>No finding matches the filters.</p></main>
{_risks(job)}"""
    style, script = (files(__package__).joinpath(name).read_text("utf-8") for name in ("job.css", "job.js"))
    return frame.page(title, body, frame.asset("report.css") + style, script)


def _plural(severity: str, count: int = 2) -> str:
    return severity if severity == "info" or count == 1 else f"{severity}s"


def _unchecked(job: Delivery) -> str:
    items = "".join(f"<li><b><bdi>{escape(file)}</bdi></b>: {isolated(why)}</li>" for file, why in job.unchecked)
    start = f'<details id="unchecked" class="omitted"{" open" * (len(job.unchecked) <= _MOST_OPEN)}>'
    return f"{start}<summary>Not checked</summary><ul>{items}</ul></details>" if items else ""


def _by_file(job: Delivery) -> str:
    rows = [(f"<bdi>{escape(file.name)}</bdi> {_languages(file)}", file.counts) for file in job.files]
    return _counts(job, "File", rows)


def _by_code(job: Delivery) -> str:
    rows = [
        (f"<b>{escape(code)}</b> <small>{escape(meaning)}</small>", counts) for code, meaning, counts in job.by_code()
    ]
    return _counts(job, "Kind", rows)


def _counts(job: Delivery, noun: str, rows: list[tuple[str, Counter[str]]]) -> str:
    head = "".join(f'<th scope="col">{_plural(severity).title()}</th>' for severity in job.severities)
    body = "".join(
        f"\n<tr><td>{name}</td>{''.join(f'<td>{counts[one]:,}</td>' for one in job.severities)}</tr>"
        for name, counts in rows
    )
    return (
        f'<details id="by-{noun.lower()}"{" open" * (noun == "Kind" or len(rows) <= _MOST_OPEN)}>'
        f"<summary>By {noun.lower()}</summary>"
        f'<table><thead><tr><th scope="col">{noun}</th>{head}</tr></thead><tbody>{body}</tbody></table></details>'
    ) * bool(rows)


def _languages(file: File) -> str:
    return f'<span class="language">{escape(file.source.tag)} → {escape(file.target.tag)}</span>'


def _filters(job: Delivery) -> str:
    codes = "".join(frame.choice("code", code, counts.total(), meaning) for code, meaning, counts in job.by_code())
    severities = "".join(frame.choice("severity", name, job.totals[name], "") for name in job.severities)
    names = (escape(file.name) for file in job.files if file.counts)
    options = "".join(f'<option value="{name}">{name}</option>' for name in names)
    return (
        '<form id="filters" autocomplete="off" hidden>'
        f"<fieldset><legend>Kind</legend>{codes}</fieldset><fieldset><legend>Severity</legend>{severities}</fieldset>"
        '<fieldset><legend>File and text</legend><select name="file" aria-label="File">'
        f'<option value="">All files</option>{options}</select>'
        '<input type="search" name="text" aria-label="Search" placeholder="Search" dir="auto"></fieldset>'
        '<output name="shown"></output></form>'
    )


def _findings(job: Delivery) -> str:
    sections = []
    for file, own in groupby(enumerate(job.entries, 1), lambda numbered: numbered[1].file):
        items = [_finding(number, entry) for number, entry in own]
        groups = "".join(f"<ol>{''.join(items[at : at + _GROUP])}</ol>" for at in range(0, len(items), _GROUP))
        sections.append(
            f'\n<section data-file="{escape(file.name)}"><h2><bdi>{escape(file.name)}</bdi> {_languages(file)}</h2>'
            f'<p class="texts heads"><span>Segment</span><span>Source</span><span>Translation</span></p>'
            f"{groups}</section>"
        )
    return "".join(sections)


def _finding(number: int, entry: Entry) -> str:
    finding, file = entry.finding, entry.file
    tone = "omitted" if finding.severity == "error" else "flagged" if finding.fails else "noted"
    rows = "".join(
        f'<div class="texts"><bdi class="segment">{escape(excerpt.segment)}</bdi> '
        f"{_cell(excerpt.source, file.source)} {_cell(excerpt.target, file.target)}</div>"
        for excerpt in entry.excerpts
    )
    rest = f'<p class="rest">{escape(entry.rest)}</p>' if entry.rest else ""
    return (
        f'\n<li id="f{number}" class="{tone}" data-code="{escape(finding.code)}" data-severity="{finding.severity}">'
        f'<p class="what"><span class="where">no. {number}</span> <b class="code">{escape(finding.code)}</b> '
        f'<span class="severity">{finding.severity}</span> <span class="message">{isolated(entry.message)}</span></p> '
        f"{rows}{rest}</li>"
    )


def _risks(job: Delivery) -> str:
    items = "".join(
        f'\n<li class="texts"><span class="segment">{risk.difference:.2f} <small><bdi>{escape(risk.file.name)}</bdi>, '
        f"<bdi>{escape(risk.excerpt.segment)}</bdi></small></span> "
        f"{_cell(risk.excerpt.source, risk.file.source)} {_cell(risk.excerpt.target, risk.file.target)}</li>"
        for risk in job.risks
    )
    return (
        f'<details id="risks"><summary>The riskiest tenth: {counted(len(job.risks), "link")}, sorted by difference'
        '</summary><p class="texts heads"><span>Difference</span><span>Source</span><span>Translation</span></p>'
        f"<ol>{items}</ol></details>"
    ) * bool(items)


def _cell(pieces: list[Piece], language: Language) -> str:
    if not pieces:
        return '<p class="missing">(nothing)</p>'
    return f'<p lang="{escape(language.tag)}" dir="{language.direction}">{"".join(map(_piece, pieces))}</p>'


def _piece(piece: Piece) -> str:
    text = f'<code dir="ltr">{escape(piece.text)}</code>' if piece.is_tag else escape(piece.text)
    return f"<mark>{text}</mark>" if piece.is_marked else text


FORMAT = ReportFormat(render, (".html", ".htm"), is_sent=True, with_links=True, ends_with_count=True)
