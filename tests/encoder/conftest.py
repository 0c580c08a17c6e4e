import os
import shutil

import pytest

from enface.cache import cache_folder
from enface.encoder import store
from tests.cli.command import SOURCE, TARGET, copy_example
from tests.encoder.hub import Hub


@pytest.fixture(scope="session")
def files():
    """The publisher's files. They are fetched once, and kept for later runs."""
    store.fetch(keep_in=(folder := cache_folder() / "model-for-tests"))
    return folder


@pytest.fixture
def hub(files):
    yield (hub := Hub(files))
    hub.close()


@pytest.fixture
def machine(tmp_path, hub, monkeypatch):
    """The variables of a machine that has compiled the engine but has no encoder. The example is in its folder."""
    (cache := tmp_path / "cache").mkdir()
    (cache_folder() / "kernels").mkdir(exist_ok=True)
    (cache / "kernels").symlink_to(cache_folder() / "kernels")
    copy_example(tmp_path / SOURCE, tmp_path / TARGET)
    monkeypatch.chdir(tmp_path)
    own = {name: value for name, value in os.environ.items() if not name.startswith(("HF_", "ENFACE_"))}
    places = {"ENFACE_CACHE": str(cache), "HF_HOME": str(tmp_path / "hub"), "HF_ENDPOINT": hub.address}
    yield own | places | {"no_proxy": "127.0.0.1", "NO_PROXY": "127.0.0.1"}
    shutil.rmtree(cache)  # pytest would keep gigabytes
