import pytest

from benchmarks.editor import CAPABILITIES, Editor
from tests.server.desk import ENGLISH, FRENCH, LITERALS, Desk


@pytest.fixture(scope="session")
def shared_server(tmp_path_factory):
    """Most tests use one process, each in a folder of its own: starting it costs more than any of them."""
    log = tmp_path_factory.mktemp("server") / "log"
    editor = Editor(log=log)
    editor.initialized = editor.initialize(CAPABILITIES | {"textDocument": CAPABILITIES["textDocument"] | LITERALS})
    yield editor, log
    assert editor.quit() == 0


@pytest.fixture
def desk(shared_server, tmp_path):
    editor, log = shared_server
    editor.heard.clear()
    logged = log.stat().st_size
    yield Desk(editor, tmp_path)
    for uri in list(editor.versions):
        editor.close(uri)
    editor.request(
        "textDocument/hover", {"textDocument": {"uri": "untitled:"}, "position": {"line": 0, "character": 0}}
    )
    assert b"Traceback" not in log.read_bytes()[logged:]


@pytest.fixture
def french(desk):
    """The example's translation, open, with its source on disk."""
    desk.write("guide.en.md", ENGLISH)
    return desk.open("guide.fr.md", FRENCH)


@pytest.fixture
def start(tmp_path):
    """Starts servers of the test's own."""
    editors = []

    def start(environment=None):
        editors.append(Editor(environment, tmp_path / "log"))
        return editors[-1]

    yield start
    for editor in editors:
        editor.kill()
