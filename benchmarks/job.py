"""The time and memory of `enface check` on a bilingual file of 20,000 units: `python -m benchmarks.job FILE.mo...`."""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from translate.storage import factory
from translate.storage.pypo import pofile
from translate.storage.xliff import Xliff1File

from benchmarks import caches
from benchmarks.project import measure
from benchmarks.tables import print_table


def write_job(folder: Path, catalogues: Sequence[Path], count: int, language: str) -> list[Path]:
    """The same distinct messages as PO and as XLIFF."""
    units = (unit for path in catalogues for unit in factory.getobject(str(path)).units)
    pairs = {str(unit.source): str(unit.target) for unit in units if unit.source and unit.target}
    if len(pairs) < count:
        raise SystemExit(f"these catalogues have only {len(pairs):,} messages")
    po = pofile()
    po.settargetlanguage(language)
    stores = {"job.po": po, "job.xlf": Xliff1File(sourcelanguage="en", targetlanguage=language)}
    for name, store in stores.items():
        for source, target in list(pairs.items())[:count]:
            store.addsourceunit(source).target = target
        (folder / name).write_bytes(bytes(store))
    return [folder / name for name in stores]


def pofilter_seconds(path: Path, language: str) -> float:
    """The Translate Toolkit's checker, which has rules alone."""
    start, output = time.perf_counter(), path.with_stem("failing")
    command = [sys.executable, "-m", "translate.filters.pofilter", f"--language={language}", "--progress=none"]
    subprocess.run([*command, path, output], check=True)
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalogues", nargs="+", type=Path, metavar="FILE", help="MO or PO files of one language")
    parser.add_argument("--language", default="de")
    parser.add_argument("--units", type=int, default=20_000)
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        caches.use_copy(folder)
        for path in write_job(folder, options.catalogues, options.units, options.language):
            caches.forget_verdicts()
            first = measure(folder, path.name)
            runs = [
                (measure(folder, path.name), pofilter_seconds(path, options.language)) for _ in range(options.rounds)
            ]
            seconds, peak = median(run.seconds for run, _ in runs), max(run.megabytes for run, _ in runs)
            ratio = median(run.seconds / other for run, other in runs)
            rows.append((path.suffix, first.seconds, round(first.megabytes), seconds, round(peak), f"{ratio:.2f}"))
    print_table(["Format", "First check, seconds", "MB", "Later checks, seconds", "MB", "× pofilter"], rows)


if __name__ == "__main__":
    main()
