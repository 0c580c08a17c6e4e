"""The wheel, away from the checkout."""

import os
import shutil
import subprocess
import sys
import zipfile

from enface.cache import cache_folder
from tests.shared_data import ROOT


def test_two_first_runs_at_once_share_one_cache_and_leave_the_install_alone(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    site = tmp_path / "site"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site)
    installed = sorted(site.rglob("*"))
    shutil.copytree(cache_folder() / "encoder", tmp_path / "cache/encoder")
    assert {path.name for path in site.iterdir() if path.suffix != ".dist-info"} == {"enface", "enface_server"}

    def start(seed):
        settings = {"PYTHONPATH": str(site), "ENFACE_CACHE": str(tmp_path / "cache"), "PYTHONHASHSEED": str(seed)}
        files = [ROOT / f"examples/lighthouse.{language}.md" for language in ("en", "fr")]
        command = [sys.executable, "-B", "-m", "enface", "align", "--format", "json", *files]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.Popen(command, cwd=tmp_path, env=os.environ | settings, encoding="utf-8", **pipes)

    first, second = [process.communicate() for process in [start(1), start(2)]]
    third = start(3).communicate()
    assert '"confidence"' in first[0] and first[0] == second[0] == third[0]
    assert "compiling for this machine; this is done once" in first[1] + second[1] and third[1] == ""
    assert sorted(site.rglob("*")) == installed
