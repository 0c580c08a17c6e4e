import pytest

from tests.checks.bitexts import aligned, filler, found, pointed, row

LEFT = "The boat leaves the harbour every hour."


def copied(text, languages=("en", "fr")):
    return found(aligned(*filler(3), (text, text), *filler(3, 3), languages=languages))


@pytest.mark.parametrize("text", [LEFT, "Open the door", "“Come in,” she said.", "Run `make` to build it."])
def test_prose_is_reported(text):
    assert copied(text) == [("untranslated", "warning", [3], [3])]


def test_what_the_source_cites_from_another_language_is_left_alone():
    cited = "Verordnung über den Schutz der Leuchttürme und der anderen Seezeichen an der Küste."
    assert copied(cited) == []
    rows = [(text, text) for text in (cited, LEFT)]
    assert found(aligned(*filler(3), *rows, *filler(3, 3))) == [("untranslated", "warning", [3, 4], [3, 4])]


def test_a_short_sentence_in_another_script_is_reported():
    alignment = aligned(
        ("他走了。", "He left."), ("好吧。", "好吧。"), ("下雨了。", "It rained."), languages=("zh", "en")
    )
    assert found(alignment) == [("untranslated", "warning", [1], [1])]


@pytest.mark.parametrize(
    "text",
    [
        "JavaScript",
        "Visual Studio Code",
        "Installation",
        "prc 16k",
        "Port Ardel, 1874",
        "`git commit --amend --no-edit the file`",
        "https://example.org/the/long/way/to/the/door",
        "--verbose, --quiet, --dry-run, --force",
        "src/main.py docs/index.md tests/test_it.py",
        '— @keeper, ["What does "the door" even mean to the people who went"](https://example.org)',
        '— @keeper, ["All that you need to know about the door"](https://example.org)',
    ],
)
def test_names_code_and_cited_titles_are_left_alone(text):
    assert copied(text) == []


def test_between_varieties_of_a_language_copies_are_right():
    assert copied(LEFT, ("en-US", "en-GB")) == []


@pytest.mark.parametrize(
    "rows",
    [
        [row(LEFT, ""), row("", LEFT)],
        [row(f"{LEFT}|It is blue.", f"{LEFT}|Il est bleu.", 0.1)],
        [row(LEFT, ""), row("It is blue.", f"{LEFT}|Il est bleu.", 0.1, (0.0, 0.9))],
    ],
)
def test_a_copy_is_found_wherever_the_links_put_it(rows):
    assert found(aligned(*filler(3), *rows, *filler(3, 3))) == [("untranslated", "warning", [3], [3])]


def test_a_run_of_copies_is_one_finding():
    texts = [LEFT, "Port Ardel", "The crossing takes about ten minutes."]
    alignment = aligned(*filler(3), *zip(texts, texts, strict=True), *filler(3, 3))
    assert found(alignment) == [("untranslated", "warning", [3, 4, 5], [3, 4, 5])]


def test_the_untranslated_part_of_a_sentence_is_pointed_at():
    rest = "the boat leaves the harbour every hour of the day"
    alignment = aligned(*filler(3), (f"In summer {rest}.", f"En été {rest}."))
    assert pointed(alignment) == [("untranslated", "warning", f"In summer {rest}.", rest)]


def test_a_quotation_may_stay_in_its_language():
    words = "the boat leaves the harbour every hour of the day"
    assert found(aligned(*filler(3), (f'It says "{words}".', f"On y lit « {words} »."))) == []


def test_the_options_of_a_command_may_stay():
    options = "find [-d path] [base path] [follow] [ignore case] [whole name] [print all the names]"
    assert found(aligned(*filler(3), (f"Usage: {options}", f"Emploi : {options}"))) == []


@pytest.mark.parametrize("original_is_linked", [True, False])
def test_an_original_kept_beside_its_translation_is_information(original_is_linked):
    french = "Le bateau quitte le port toutes les heures."
    rows = [("", french), (LEFT, LEFT)] if original_is_linked else [(LEFT, french), ("", LEFT)]
    assert found(aligned(*filler(3), *rows, *filler(3, 3))) == [("untranslated", "info", [3], [3, 4])]
