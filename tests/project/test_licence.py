"""Each thing that is given to users carries the licence's text."""

import subprocess
import sys
import tarfile
import zipfile

import pytest

from tests.shared_data import ROOT

LICENCE = (ROOT / "LICENSE").read_bytes()


def test_the_sdist_and_the_wheel(tmp_path):
    assert LICENCE.split()[:6] == b"GNU GENERAL PUBLIC LICENSE Version 3,".split()
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-d", tmp_path], cwd=ROOT, check=True)
    (sdist,), (wheel,) = tmp_path.glob("*.tar.gz"), tmp_path.glob("*.whl")
    release = sdist.name.removesuffix(".tar.gz")
    with tarfile.open(sdist) as packed:
        assert packed.extractfile(f"{release}/LICENSE").read() == LICENCE
    with zipfile.ZipFile(wheel) as packed:
        assert packed.read(f"{release}.dist-info/licenses/LICENSE") == LICENCE
        assert b"License-Expression: GPL-3.0-or-later" in packed.read(f"{release}.dist-info/METADATA")


@pytest.mark.hosts
def test_the_extension():
    subprocess.run(["npm", "run", "package"], cwd=ROOT / "clients/vscode", check=True)
    with zipfile.ZipFile(ROOT / "clients/vscode/enface.vsix") as packed:
        assert packed.read("extension/LICENSE.txt") == LICENCE
        assert b"<License>extension/LICENSE.txt</License>" in packed.read("extension.vsixmanifest")
