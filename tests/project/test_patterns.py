"""What the patterns of enface.toml name: files of any format, and files that hold both languages."""

import pytest

from enface.errors import EnfaceError
from enface.project import FilePair, bilingual_files, find_source, find_translations
from tests.project.layouts import catalogue, lay_out, listed


def rule(source, target):
    return f'[[files]]\nsource = "{source}"\ntarget = "{target}"\n'


@pytest.mark.parametrize("extension", ["rst", "asc", "json", "wiki"])
def test_a_pattern_with_an_extension_names_files_of_any_format(tmp_path, extension):
    names = [f"{stem}.{extension}" for stem in ("en/a", "fr/a", "en/b")]
    survey = lay_out(tmp_path, *names, config=rule(f"en/**/*.{extension}", f"{{lang}}/**/*.{extension}")).survey()
    assert listed(survey.pairs, tmp_path) == [(*names[:2], "fr")]
    assert survey.untranslated == [(tmp_path / names[2], ("fr",))]


@pytest.mark.parametrize("wildcard", ["**", "**/*", "*.*"])
def test_a_bare_wildcard_names_pages_only(tmp_path, wildcard):
    names = [f"{side}/{name}" for side in ("en", "fr") for name in ("a.md", "a.png", "nav.yml", "x.json", "x.po")]
    project = lay_out(tmp_path, *names, "en/pom.xml", config=rule(f"en/{wildcard}", f"{{lang}}/{wildcard}"))
    survey = project.survey()
    assert (listed(survey.pairs, tmp_path), survey.untranslated) == ([("en/a.md", "fr/a.md", "fr")], [])


def test_of_a_choice_of_extensions_any_pairs_with_any_and_the_same_comes_first(tmp_path):
    names = ["en/a.mdx", "fr/a.md", "en/b.md", "en/b.mdx", "fr/b.mdx", "fr/c.mdx", "fr/d.txt"]
    survey = lay_out(tmp_path, *names, config=rule("en/*.{md,mdx}", "{lang}/*.{md,mdx}")).survey()
    assert listed(survey.pairs, tmp_path) == [("en/a.mdx", "fr/a.md", "fr"), ("en/b.mdx", "fr/b.mdx", "fr")]
    assert listed(survey.orphans, tmp_path) == [("en/c.mdx", "fr/c.mdx", "fr")]
    assert listed(find_translations(tmp_path / "en/a.mdx"), tmp_path) == [("en/a.mdx", "fr/a.md", "fr")]


def test_a_table_may_have_languages_of_its_own(tmp_path):
    config = rule("en/*.md", "{lang}/*.md") + 'languages = ["fr", "de"]\n' + rule("README.md", "README.{lang}.md")
    survey = lay_out(tmp_path, "en/a.md", "fr/a.md", "it/a.md", "README.md", "README.it.md", config=config).survey()
    assert [pair.target_language for pair in survey.pairs] == ["it", "fr"]
    assert survey.untranslated == [(tmp_path / "en/a.md", ("de",))]


@pytest.mark.parametrize(
    "config",
    [
        '[[files]]\nbilingual = "locale/{lang}/**/*.po"',
        '[[files]]\nbilingual = "locale/{lang}/**"',
        rule("locale/pot/**/*.pot", "locale/{lang}/**/*.po"),
    ],
)
def test_a_bilingual_file_is_its_own_source(tmp_path, config):
    names = ["locale/pot/a.pot", "locale/en/a.po", "locale/pt_BR/a.po", "locale/pt_BR/a.mo", "locale/sr@latin/a.po"]
    survey = lay_out(tmp_path, *names, config=config).survey()
    assert listed(survey.pairs, tmp_path) == [(names[2], names[2], "pt-BR"), (names[4], names[4], "sr-Latn")]
    assert (survey.untranslated, survey.orphans, find_source(tmp_path / names[2])) == ([], [], None)


def test_a_folder_lists_its_bilingual_files_with_the_languages_that_they_declare_or_bear(tmp_path):
    lay_out(tmp_path, "a.md", "de/LC_MESSAGES/a.po", "node_modules/x.po", "os.po")
    (tmp_path / "it.po").write_text(catalogue("fr_CA"), "utf-8", newline="\r\n")
    (tmp_path / "x.xlf").write_text('<xliff version="2.0" srcLang="de" trgLang="ja">', "utf-16")
    assert bilingual_files(tmp_path) == [
        FilePair(tmp_path / name, tmp_path / name, *languages)
        for name, *languages in [
            ("it.po", None, "fr-CA"),
            ("os.po", None, None),
            ("x.xlf", "de", "ja"),
            ("de/LC_MESSAGES/a.po", None, "de"),
        ]
    ]


def test_a_table_is_bilingual_or_has_two_sides(tmp_path):
    with pytest.raises(EnfaceError, match="or else 'bilingual' alone"):
        lay_out(tmp_path, config='[[files]]\nsource = "*.pot"\nbilingual = "*.po"')
