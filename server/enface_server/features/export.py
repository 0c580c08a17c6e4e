"""`enface/export`."""

from itertools import count
from pathlib import Path

from enface import exports
from enface.errors import EnfaceError
from enface.exports.output import Choices
from enface.progress import Progress
from enface.project import find_project
from enface_server import shapes
from enface_server.features.requests import add_request, snapshot_for
from enface_server.files import File
from enface_server.params import Params
from enface_server.server import Server
from enface_server.snapshot import Snapshot


def register(server: Server) -> None:
    add_request(server, "enface/export", export)


async def export(server: Server, params: Params) -> shapes.Json:
    output = params.file("output").path if "output" in params else None
    if "output" in params and not output:
        raise params.wrong("output.uri", "the URI of a file")
    try:
        by_extension = exports.format_for(output) if output and "format" not in params else None
    except EnfaceError:
        by_extension = None
    format = params.choice("format", exports.FORMATS, by_extension)
    least = params.probability("minConfidence", 0)
    tags, confirmed = params.flag("tags"), params.flag("confirmed")
    snapshot = await snapshot_for(server, params, is_hasty=not exports.FORMATS[format].with_findings)

    def write(progress: Progress) -> exports.Exported:
        path, inputs = output or _free_name(snapshot, format), _inputs(snapshot)
        progress(path.name, 0)
        choices = Choices(tags=tags, confirmed=confirmed, review=snapshot.review, units=snapshot.units)
        choices["differences"] = snapshot.comparison.differences
        return exports.export(
            snapshot.alignment, path, format, findings=snapshot.findings, min_confidence=least, inputs=inputs, **choices
        )

    notices: list[str] = []
    exported = await server.client.work(f"Exporting {snapshot.target.file.name}", write, params.token(), notices)
    return {"uris": [File.of(path).uri for path in exported.paths], "leftOut": exported.left_out, "notices": notices}


def _inputs(snapshot: Snapshot) -> list[Path]:
    """What an export must not replace, besides the two documents."""
    project = find_project(path) if (path := snapshot.target.file.path) else None
    return [
        *(resource for resource, _ in snapshot.setup.resources),
        *([snapshot.review.path] if snapshot.review else []),
        *([project.path] if project else []),
    ]


def _free_name(snapshot: Snapshot, format: str) -> Path:
    """Such as `guide.fr.aligned.html`: `guide.fr.html` would pass for another translation."""
    if not (translation := snapshot.target.file.path):
        raise EnfaceError(f"{snapshot.target.file.name}: is not a file, so the export needs an output")
    taken = {path.name.casefold() for path in translation.parent.iterdir()}  # Windows and macOS ignore case
    extension = exports.FORMATS[format].extensions[0]
    names = (f"{translation.stem}.aligned{number if number > 1 else ''}{extension}" for number in count(1))
    return translation.with_name(
        next(name for name in names if not any(one.startswith(name.casefold()) for one in taken))
    )
