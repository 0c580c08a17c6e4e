"""Message files and runs of outdated sentences, in the editor."""

from tests.server.desk import ENGLISH

SOURCE = '{\n  "open": "Open the door",\n  "hello": "Hello, {name}!",\n  "quit": "Quit"\n}\n'
TARGET = '{\n  "hello": "😀 Bonjour, {nom} !",\n  "open": "Ouvrir la porte"\n}\n'


def test_a_message_file_is_checked_as_it_is_typed(desk):
    desk.write("locales/en.json", SOURCE)
    french = desk.open("locales/fr.json", TARGET)
    assert french.codes() == ["placeholder", "omission"]
    assert french.diagnostics()[0]["range"] == french.range("{nom}")
    assert french.counterpart("porte") == "Open the door"
    assert "Confirm this link" in french.actions("porte")
    french.replace('porte"', 'porte",\n  "quit": "Qui')
    (failure,) = french.diagnostics()
    assert failure["message"].endswith("line 4 is not valid JSON: a string has no closing quote")
    french.replace('"Qui', '"Quitter"')
    assert french.codes() == ["placeholder"]
    french.run(french.actions("{nom}")["Dismiss this “placeholder” (“{name}”)"])
    assert desk.published(french.uri, lambda diagnostics: not diagnostics) == []


def test_a_run_of_outdated_sentences_is_dismissed_at_once(desk, french):
    french.review("accept")
    english = desk.open("guide.en.md", ENGLISH.replace("no lift", "a new lift").replace("an adult", "a parent"))
    assert english.codes() == ["outdated"]
    english.run(english.actions("new lift")["Dismiss this “outdated”"])
    assert "outdated" not in [one["code"] for one in french.ask("enface/alignment")["findings"]]
