"""The option --since of `enface check`."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from enface.cli.inputs import Inputs
from enface.cli.options import overridden
from enface.errors import EnfaceError
from enface.project import FilePair
from enface.project.changes import Earlier, changes
from enface.project.folders import is_file
from enface.project.revision import Revision


@contextmanager
def narrowed(inputs: Inputs, options: argparse.Namespace) -> Iterator[dict[FilePair, Earlier]]:
    """Leave in `inputs` only what has changed, and give what those pairs were that existed."""
    if missing := [path for path in options.files if not path.exists()]:
        raise EnfaceError(f"{missing[0]}: no such file")
    sources = [pair.source for pair in inputs.pairs] + [source for source, _ in inputs.untranslated]
    targets = [pair.target for pair in (*inputs.pairs, *inputs.orphans)]
    with TemporaryDirectory(prefix="enface-") as copies:
        revision = Revision(options.since, list(filter(is_file, sources)), targets, Path(copies))
        earlier: dict[FilePair, Earlier] = {}
        for settings, pairs in inputs.groups:
            changed = dict(changes(revision, settings, pairs, partial(overridden, options)))
            pairs[:] = changed
            earlier |= {pair: was for pair, was in changed.items() if was}
        inputs.untranslated = [lacking for lacking in inputs.untranslated if not revision.had(lacking[0])]
        inputs.orphans = [pair for pair in inputs.orphans if revision.had(pair.source) or not revision.had(pair.target)]
        yield earlier
