import subprocess

import pytest

from tests.batch.archive import Archive, command, contents


@pytest.fixture
def archive(tmp_path):
    return Archive(tmp_path)


@pytest.fixture(scope="session")
def large(tmp_path_factory):
    """The folder of an archive that takes long enough to be disturbed, and what an unbroken run makes of it."""
    root = Archive(tmp_path_factory.mktemp("large")).add_many(40).add({"en/bad.docx": b"?", "fr/bad.docx": b"?"}).root
    subprocess.run(command("unbroken", "--jobs", "1"), cwd=root, check=True, capture_output=True)
    expected = contents(root / "unbroken")
    assert len(expected) == 42
    return root, expected
