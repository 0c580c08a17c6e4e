"""Which files belong together: by convention, by enface.toml, and as `enface init` writes it."""

from pathlib import Path

import pytest

from enface.errors import EnfaceError
from enface.project import FilePair, Pipeline, find_project, find_source, find_translations
from enface.project.conventions import named_languages
from enface.project.template import template
from tests.project.layouts import CONVENTIONS, lay_out, listed


@pytest.mark.parametrize(("source", "target", "language"), CONVENTIONS)
def test_conventions_work_in_both_directions(tmp_path, source, target, language):
    lay_out(tmp_path, source, target)
    pair = FilePair(tmp_path / source, tmp_path / target, "en", language)
    assert find_source(tmp_path / target) == pair
    assert find_translations(tmp_path / source) == [pair]
    assert find_source(tmp_path / source) is None


@pytest.mark.parametrize(("source", "target", "language"), CONVENTIONS)
def test_init_writes_patterns_that_find_the_same_pair(tmp_path, source, target, language):
    lay_out(tmp_path, source, target)
    config = template(tmp_path, "en")
    assert "\n[[files]]" in config
    survey = lay_out(tmp_path, config=config).survey()
    assert (listed(survey.pairs, tmp_path), survey.untranslated) == ([(source, target, language)], [])


@pytest.mark.parametrize(
    "name", ["guide.old.md", "src/guide.md", "guide.en.md", "other.fr.md", "fr/other.md", "my-guide.md"]
)
def test_other_files_have_no_source(tmp_path, name):
    lay_out(tmp_path, "guide.md", name)
    assert find_source(tmp_path / name) is None


@pytest.mark.parametrize("stem", ["guide.", ""])
def test_a_region_is_not_taken_for_a_language(tmp_path, stem):
    lay_out(tmp_path, f"{stem}en.docx", f"{stem}fr.md", f"{stem}fr-CA.md")
    assert listed([find_source(tmp_path / f"{stem}fr-CA.md")], tmp_path) == [
        (f"{stem}en.docx", f"{stem}fr-CA.md", "fr-CA")
    ]


def test_the_source_language_is_a_setting(tmp_path):
    lay_out(tmp_path, "de/a.md", "en/a.md", "fr/a.md")
    assert [pair.target_language for pair in find_translations(tmp_path / "de/a.md", "de")] == ["en", "fr"]
    lay_out(tmp_path, config='source-language = "fr"')
    assert find_source(tmp_path / "en/a.md").source == tmp_path / "fr/a.md"


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        ("a.de.txt", "a.fr.docx", ("de", "fr")),
        ("zh/a.md", "en/a.md", ("zh", "en")),
        ("README.md", "README.pt-br.md", (None, "pt-BR")),
        ("guide.md", "i18n/fr/guide.md", (None, "fr")),
        ("it/a.md", "it/a.fr.md", (None, "fr")),
        ("notes.md", "my-notes.md", (None, None)),
        ("it/old.md", "it/new.md", (None, None)),
        ("how-to.md", "comment.fr.md", (None, None)),
    ],
)
def test_names_give_languages_only_where_they_differ_by_nothing_else(source, target, expected):
    assert named_languages(Path(source), Path(target)) == expected


def test_a_project_names_pairs_untranslated_sources_and_orphans(tmp_path):
    names = "a.md sub/b.md drafts/c.md zh-hans/a.md pt-BR/a.md pt-BR/sub/b.md pt-BR/gone.md it/a.md .cache/x.md"
    config = """
        target-languages = ["zh-hans", "pt-BR"]
        exclude = ["**/drafts"]
        [[files]]
        source = "docs/**/*.md"
        target = "docs/{lang}/**/*.md"
    """
    survey = lay_out(tmp_path, *(f"docs/{name}" for name in names.split()), config=config).survey()
    assert listed(survey.pairs, tmp_path / "docs") == [
        ("a.md", "pt-BR/a.md", "pt-BR"),
        ("sub/b.md", "pt-BR/sub/b.md", "pt-BR"),
        ("a.md", "zh-hans/a.md", "zh-Hans"),
    ]
    assert survey.untranslated == [(tmp_path / "docs/sub/b.md", ("zh-Hans",))]
    assert listed(survey.orphans, tmp_path / "docs") == [("gone.md", "pt-BR/gone.md", "pt-BR")]
    assert find_source(tmp_path / "docs/it/a.md") is None
    assert len(find_translations(tmp_path / "docs/a.md")) == 2


def test_patterns_pair_what_no_convention_would(tmp_path):
    config = '[[files]]\nsource = "in [1]/*.docx"\ntarget = "french/*.txt"\nlanguage = "fr"'
    project = lay_out(tmp_path, "in [1]/a.docx", "in [1]/b.docx", "french/a.txt", config=config)
    assert listed(find_translations(tmp_path / "in [1]/a.docx"), tmp_path) == [("in [1]/a.docx", "french/a.txt", "fr")]
    assert project.survey().untranslated == [(tmp_path / "in [1]/b.docx", ("fr",))]
    assert find_project(tmp_path / "french/a.txt").root == tmp_path


def test_without_patterns_a_project_goes_by_convention(tmp_path):
    project = lay_out(tmp_path, "a.md", "a.fr.md", "b.md", "node_modules/x.md", "node_modules/x.fr.md", config="")
    assert listed(project.pairs(), tmp_path) == [("a.md", "a.fr.md", "fr")]


def test_init_covers_a_mixed_folder_with_few_patterns(tmp_path):
    names = "README.md README.de.md CHANGES.md site/a/index.md site/a/index.fr.md site/b/post.md site/b/post.fr.md"
    lay_out(tmp_path, *names.split())
    (tmp_path / "glossary.csv").write_text("en,fr,de\ndoor,porte,Tür\n", "utf-8")
    project = lay_out(tmp_path, config=template(tmp_path, "en"))
    assert [one[1] for one in listed(project.pairs(), tmp_path)] == [
        "README.de.md",
        "site/a/index.fr.md",
        "site/b/post.fr.md",
    ]
    assert project.settings.glossary == (tmp_path / "glossary.csv",)


def test_a_glossary_for_each_language_is_used_where_it_exists(tmp_path):
    (tmp_path / "terms.zh-hans.csv").write_text("en,zh\ndoor,门\n", "utf-8")
    pipeline = Pipeline(lay_out(tmp_path, config='glossary = "terms.{lang}.csv"').settings)
    assert [term.targets for term in pipeline.terms("en", "zh-Hans")] == [("门",)]
    assert (pipeline.terms("en", "fr"), pipeline.inputs("fr")) == ((), [])


@pytest.mark.parametrize(
    ("config", "complaint"),
    [
        ('glosary = "a.csv"', "unknown key 'glosary'; did you mean 'glossary'?"),
        ('source_language = "de"', "did you mean 'source-language'?"),
        ('[[files]]\nsorce = "a"', "unknown key in [[files]] 'sorce'; did you mean 'source'?"),
        ('[severity]\nomision = "off"', "did you mean 'omission'?"),
        ('[severity]\nurl = "warn"', "url: unknown severity 'warn'; did you mean 'warning'?"),
        ('[severity]\nglossary = "a.csv"', "'glossary' must stand above the first table"),
        ('[[files]]\nsource = "a.md"', "needs both 'source' and 'target'"),
        ('[[files]]\nsource = "*.md"\ntarget = "{lang}/**/*.md"', "the same wildcards"),
        ('[[files]]\nsource = "*.md"\ntarget = "{locale}/*.md"', "the only name that a pattern knows is {lang}"),
        ('target-languages = ["French!"]', "not a language tag"),
        ("glossary = 3", "'glossary' must be a string or a list of strings"),
        ('lines = "yes"', "'lines' must be true or false"),
        ("version = 2\nfuture = 1", "version 2 needs a newer Enface"),
        ("version = ", "Invalid value"),
    ],
)
def test_a_fault_in_the_file_is_named(tmp_path, config, complaint):
    with pytest.raises(EnfaceError) as raised:
        lay_out(tmp_path, config=config)
    assert str(raised.value).startswith(f"{tmp_path / 'enface.toml'}: ")
    assert complaint in str(raised.value)


def test_a_project_file_that_cannot_be_decoded_is_to_be_saved_as_utf8(tmp_path):
    (tmp_path / "enface.toml").write_bytes("# déjà vu, ⛵ ".encode() + b"caf\xe9\n")
    with pytest.raises(EnfaceError, match=r"enface\.toml: is not UTF-8: save it as that$"):
        find_project(tmp_path)
