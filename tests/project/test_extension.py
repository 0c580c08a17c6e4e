"""The VS Code extension guesses, without Python, whether to start the server. It must miss no pair."""

import json
import subprocess
from itertools import product
from string import ascii_lowercase

import pytest

from enface.project import find_source
from enface.project.names import SHELVES, language_of
from tests.project.layouts import CONVENTIONS, lay_out
from tests.shared_data import ROOT

MISSED = """
const { mayBePaired } = require(process.argv[1]);
const files = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
Promise.all(files.map(mayBePaired)).then((found) => console.log(JSON.stringify(files.filter((_, at) => !found[at]))));
"""


@pytest.mark.hosts
def test_the_extension_starts_the_server_for_both_files_of_every_pair(tmp_path):
    names = ("".join(letters) for size in (2, 3) for letters in product(ascii_lowercase, repeat=size))
    layouts = [(source, target) for source, target, _ in CONVENTIONS]
    layouts += [("guide.md", f"{shelf}/fr/guide.md") for shelf in SHELVES]
    layouts += [("guide.md", f"guide.{name}.md") for name in names if language_of(name) and name != "en"]
    files = []
    for number, layout in enumerate(layouts):
        lay_out(tmp_path / str(number), *layout)
        source, target = (tmp_path / str(number) / name for name in layout)
        assert find_source(target).source == source
        files += [str(source), str(target)]
    bundle = tmp_path / "candidates.cjs"
    esbuild = ["npx", "--no-install", "esbuild", "src/candidates.ts", "--bundle", "--platform=node"]
    subprocess.run([*esbuild, f"--outfile={bundle}"], cwd=ROOT / "clients/vscode", check=True)
    assert subprocess.check_output(["node", "-e", MISSED, bundle], input=json.dumps(files), text=True) == "[]\n"
