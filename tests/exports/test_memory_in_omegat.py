import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.shared_data import ROOT

pytestmark = pytest.mark.hosts

PROJECT = """<?xml version="1.0" encoding="UTF-8"?>
<omegat><project version="1.0">
  <source_dir>source</source_dir> <target_dir>target</target_dir> <tm_dir>tm</tm_dir>
  <glossary_dir>glossary</glossary_dir> <dictionary_dir>dictionary</dictionary_dir>
  <source_lang>EN</source_lang> <target_lang>FR</target_lang> <sentence_seg>true</sentence_seg>
</project></omegat>
"""


def test_omegat_translates_a_new_text_from_an_exported_memory(tmp_path):
    project = tmp_path / "project"
    for folder in ("source", "target", "tm/auto", "glossary", "dictionary", "omegat"):
        (project / folder).mkdir(parents=True)
    (project / "omegat.project").write_text(PROJECT)
    omitted = "Never start across when the red flag is flying, because the sea rises faster than you can run."
    (project / "source/leaflet.utf8").write_text(
        f"The keeper's house is now a museum. Children must be accompanied by an adult.\n\n{omitted}\n", "utf-8"
    )
    documents = [ROOT / f"tests/texts/lighthouse.{language}.md" for language in ("en", "fr")]
    subprocess.run(
        [Path(sys.executable).with_name("enface"), "align", *documents, "-o", project / "tm/auto/old.tmx"], check=True
    )

    subprocess.run(
        ["omegat", project, "--mode=console-translate", f"--config-dir={tmp_path / 'config'}"],
        env=os.environ | {"JAVA_TOOL_OPTIONS": f"-Duser.home={tmp_path} -Djava.awt.headless=true"},
        check=True,
        timeout=300,
    )

    assert (project / "target/leaflet.utf8").read_text("utf-8") == (
        "La maison du gardien est aujourd'hui un musée. Les enfants doivent être accompagnés d'un adulte.\n\n"
        f"{omitted}\n"
    )
