"""The VS Code extension guesses, without Python, whether to start the server: for every pair, and for no settings."""

import json
import subprocess
from itertools import product
from string import ascii_lowercase

import pytest

from enface.project import find_source
from enface.project.names import SHELVES, language_of
from tests.project.layouts import CONVENTIONS, lay_out
from tests.shared_data import ROOT

STARTING = """
const { mayBePaired } = require(process.argv[1]);
const files = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
Promise.all(files.map(mayBePaired)).then((found) => console.log(JSON.stringify(files.filter((_, at) => found[at]))));
"""
LAYOUTS = [
    ("en/guide.rst", "fr/guide.rst"),
    ("guide.adoc", "guide.fr.adoc"),
    ("lessons/a.ipynb", "lessons/fr/a.ipynb"),
    ("book/src/a.md", "book-fr/src/a.md"),
    ("book/src/a.md", "fr.book/src/a.md"),
    ("docs/a.mdx", "i18n/fr/docusaurus-plugin-content-docs/current/a.mdx"),
    ("docs/a.md", "website/i18n/fr/docusaurus-plugin-content-docs/current/a.md"),
    ("locales/en.json", "locales/fr.json"),
    ("en/common.json", "fr/common.json"),
    ("config/locales/devise.en.yml", "config/locales/devise.pt-BR.yml"),
    ("package.nls.json", "package.nls.fr.json"),
    ("lib/app_en.arb", "lib/app_fr.arb"),
    ("Labels.properties", "Labels_fr_CA.properties"),
    ("res/values/arrays.xml", "res/values-pt-rBR/arrays.xml"),
    ("res/values/strings.xml", "res/values-b+sr+Latn/strings.xml"),
    ("Base.lproj/Main.strings", "fr.lproj/Main.strings"),
    ("en.lproj/Main.strings", "zh-Hans.lproj/Main.strings"),
]
SETTINGS = """package.json package-lock.json bin/package.json packages/ts/package.json tsconfig.json tsconfig.es.json
    .github/workflows/build.yml .github/workflows/build-mac.yml .github/workflows/build-it.yml
    docker-compose.yml docker-compose.it.yml pom.xml it/pom.xml application.properties application-it.properties
    README.md README-es.json locales/en.json""".split()  # noqa: SIM905


def starting(folder, files):
    bundle = folder / "candidates.cjs"
    esbuild = ["npx", "--no-install", "esbuild", "src/candidates.ts", "--bundle", "--platform=node"]
    subprocess.run([*esbuild, f"--outfile={bundle}"], cwd=ROOT / "clients/vscode", check=True)
    return json.loads(subprocess.check_output(["node", "-e", STARTING, bundle], input=json.dumps(files), text=True))


@pytest.mark.hosts
def test_the_extension_starts_the_server_for_both_files_of_every_pair(tmp_path):
    names = ("".join(letters) for size in (2, 3) for letters in product(ascii_lowercase, repeat=size))
    layouts = [(source, target) for source, target, _ in CONVENTIONS] + LAYOUTS
    layouts += [("guide.md", f"{shelf}/fr/guide.md") for shelf in SHELVES]
    layouts += [("guide.md", f"guide.{name}.md") for name in names if language_of(name) and name != "en"]
    files = []
    for number, layout in enumerate(layouts):
        lay_out(tmp_path / str(number), *layout)
        source, target = (tmp_path / str(number) / name for name in layout)
        assert find_source(target).source == source
        files += [str(source), str(target)]
    assert starting(tmp_path, files) == files


@pytest.mark.hosts
def test_the_extension_starts_no_server_in_a_workspace_without_translations(tmp_path):
    lay_out(tmp_path, *SETTINGS)
    assert starting(tmp_path, [str(tmp_path / name) for name in SETTINGS]) == []
