"""What `enface init` finds in the layouts that projects have, and what it leaves alone."""

import shutil
import tomllib

import pytest

from enface.cli import main
from enface.project import find_source
from enface.project.template import template
from tests.project.layouts import catalogue, lay_out, listed
from tests.shared_data import SHARED, needs_shared

TEXTS = {
    "en": "Make a copy of the database every night, and keep it in another building. Try once a month to restore it.",
    "fr": "Copiez chaque nuit toute la base, et gardez-la dans un autre bâtiment. Restaurez-la une fois par mois.",
    "it": "Fate ogni notte una copia della base di dati e conservatela in un altro edificio. Provatela ogni mese.",
    "id": "Buatlah salinan basis data setiap malam, dan simpanlah di gedung yang lain. Cobalah sebulan sekali.",
    "zh": "请每天晚上备份数据库，并把备份保存在另一栋楼里。每个月试着恢复一次，确认备份可以使用。",
    "ko": "매일 밤 데이터베이스를 복사하여 다른 건물에 보관하십시오. 한 달에 한 번은 복원해 보십시오.",
}
FORMS = {
    ".json": '{{"advice": "{}"}}',
    ".xml": '<resources><string name="a">{}</string></resources>',
    ".properties": "a={}",
}


def write(root, **names):
    for language, paths in names.items():
        for path in map(root.joinpath, paths.split()):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(FORMS.get(path.suffix, "{}\n").format(TEXTS[language]), "utf-8")


class Found:
    def __init__(self, root, source_language=None):
        text = template(root, source_language)
        self.config = tomllib.loads(text)
        self.tables = [tuple(table.values()) for table in self.config.get("files", [])]
        survey = lay_out(root, config=text).survey()
        self.pairs, self.orphans = listed(survey.pairs, root), listed(survey.orphans, root)
        self.untranslated = [path.relative_to(root).as_posix() for path, _ in survey.untranslated]


def test_a_docusaurus_site_has_a_table_for_each_plugin(tmp_path):
    plugin = "i18n/fr/docusaurus-plugin-content"
    write(
        tmp_path,
        en="docs/a.md docs/b.mdx docs/new.md docs/_category_.json blog/a.md api/a.md README.md package.json"
        " versioned_docs/version-1/a.md versioned_docs/version-2/a.md i18n/en/code.json build/fr/a.html build/a.html",
        fr=f"{plugin}-docs/current/a.md {plugin}-docs/current/b.md {plugin}-docs/current/_category_.json"
        f" {plugin}-blog/a.md {plugin}-docs-api/current/a.md {plugin}-docs/version-1/a.md {plugin}-docs/version-2/a.md"
        " i18n/fr/code.json",
    )
    found = Found(tmp_path)
    plugin = plugin.replace("fr", "{lang}")
    assert found.tables == [
        ("api/**/*.md", f"{plugin}-docs-api/current/**/*.md"),
        ("blog/**/*.md", f"{plugin}-blog/**/*.md"),
        ("docs/**/*.{md,mdx}", f"{plugin}-docs/current/**/*.{{md,mdx}}"),
        ("i18n/en/**/*.json", "i18n/{lang}/**/*.json"),
        ("versioned_docs/version-*/**/*.md", f"{plugin}-docs/version-*/**/*.md"),
    ]
    assert (len(found.pairs), found.untranslated) == (7, ["docs/new.md"])


@pytest.mark.parametrize("folder", ["i18n/{lang}/docusaurus-plugin-content-docs/current", "translations/{lang}"])
def test_sources_in_an_unusual_place_are_found_by_their_relative_paths(tmp_path, folder):
    own = folder.format(lang="fr")
    write(tmp_path, en="manual/a.md manual/deep/b.md old/a.md", fr=f"{own}/a.md {own}/deep/b.md")
    assert Found(tmp_path).tables == [("manual/**/*.md", f"{folder}/**/*.md")]


def test_a_hugo_site_has_pages_and_messages_but_its_settings_and_output_are_neither(tmp_path):
    write(
        tmp_path,
        en="content/_index.md content/a/b.md content/c.md i18n/en.json config/_default/menus.en.yaml public/index.html",
        fr="content/_index.fr.md content/a/b.fr.md i18n/fr.json config/_default/menus.fr.yaml public/fr/index.html",
    )
    found = Found(tmp_path)
    assert found.tables == [("content/**/*.md", "content/**/*.{lang}.md"), ("i18n/en.json", "i18n/{lang}.json")]
    assert found.untranslated == ["content/c.md"]


def test_a_language_may_stand_in_both_the_folder_and_the_name(tmp_path):
    write(tmp_path, en="docs/en/a.md docs/en/b.md", fr="docs/fr/a_fr.md")
    assert Found(tmp_path).tables == [("docs/en/**/*.md", "docs/{lang}/**/*_{lang}.md")]


def test_translations_of_a_readme_may_be_kept_in_a_folder(tmp_path):
    write(tmp_path, en="README.md docs/install.md", fr="docs/README.fr.md")
    found = Found(tmp_path)
    assert (found.pairs, found.untranslated) == ([("README.md", "docs/README.fr.md", "fr")], [])


@pytest.mark.parametrize("name", ["id", "it", "go", "ts", "os", "new", "to-do"])
@pytest.mark.parametrize("sources", ["docs", "docs/en"])
def test_a_folder_that_only_looks_like_a_language_is_none(tmp_path, sources, name):
    write(tmp_path, en=f"{sources}/index.md docs/{name}/index.md docs/{name}/more.md", fr="docs/fr/index.md")
    write(tmp_path, en="README.md", zh="README.zh.md")
    found = Found(tmp_path)
    assert ([pair[1] for pair in found.pairs], found.orphans) == (["README.zh.md", "docs/fr/index.md"], [])


def test_the_same_names_are_languages_where_the_text_is_in_them(tmp_path):
    write(tmp_path, en="docs/a.md docs-ts/a.md", it="docs-it/a.md", id="docs-id/a.md")
    assert [find_source(tmp_path / f"docs-{tag}/a.md") is not None for tag in ("it", "id", "ts")] == [True, True, False]
    assert Found(tmp_path).pairs == [("docs/a.md", "docs-id/a.md", "id"), ("docs/a.md", "docs-it/a.md", "it")]


def test_names_that_are_not_tags_are_given_their_language(tmp_path):
    write(tmp_path, en="c/english/a.md README.md", fr="c/french/a.md", ko="c/kr/a.md", zh="README_CN.md")
    assert Found(tmp_path).pairs == [
        ("README.md", "README_CN.md", "zh-CN"),
        ("c/english/a.md", "c/french/a.md", "fr"),
        ("c/english/a.md", "c/kr/a.md", "ko"),
    ]


def test_a_rare_language_is_listed_so_that_it_is_known(tmp_path):
    write(
        tmp_path,
        en="values/strings.xml values-car/strings.xml",
        fr="values-fr/strings.xml",
        it="values-nap/strings.xml",
    )
    assert [pair[2] for pair in Found(tmp_path).pairs] == ["fr", "nap"]


@pytest.mark.parametrize("config", [None, ""])
def test_settings_are_paired_neither_by_init_nor_by_name(tmp_path, config):
    names = "package.json mkdocs.yml pom.xml _meta.json nav.yml a.md"
    write(tmp_path, **{side: " ".join(f"docs/{side}/{name}" for name in names.split()) for side in ("en", "fr")})
    write(tmp_path, en="tsconfig.json tsconfig.es.json .github/workflows/ci.yml .github/workflows/ci-fr.yml")
    write(tmp_path, en="application.properties application-de.properties deploy.yml deploy-de.yml")
    survey = lay_out(tmp_path, config=template(tmp_path) if config is None else config).survey()
    assert (listed(survey.pairs, tmp_path), survey.untranslated) == ([("docs/en/a.md", "docs/fr/a.md", "fr")], [])


def test_output_and_other_people_s_files_are_not_untranslated_pages(tmp_path):
    write(tmp_path, en="a.md test/a.md guide/build/a.md build/a.md x/vendor/a.md node_modules/x/a.md")
    write(tmp_path, fr="fr/a.md fr/test/a.md")
    found = Found(tmp_path)
    assert (found.config["exclude"], found.untranslated) == (["build", "x/vendor"], ["guide/build/a.md"])
    assert len(found.pairs) == 2


def test_the_same_layout_in_many_packages_is_one_table(tmp_path):
    for name in ("a", "b", "c", "deep/d"):
        write(tmp_path, en=f"apps/{name}/res/values/strings.xml apps/{name}/res/values/colors.xml")
        write(tmp_path, fr=f"apps/{name}/res/values-fr/strings.xml")
    write(tmp_path, en="apps/a/build/res/values/strings.xml", fr="apps/a/build/res/values-fr/strings.xml")
    found = Found(tmp_path)
    assert found.tables == [("apps/**/res/values/strings.xml", "apps/**/res/values-{lang}/strings.xml")]
    assert (len(found.pairs), found.untranslated) == (4, [])


def test_many_bundles_are_one_table(tmp_path):
    for name in ("x/A", "x/B", "y/C", "y/D"):
        write(tmp_path, en=f"src/{name}.properties", fr=f"src/{name}_fr.properties")
    write(tmp_path, en="src/application.properties")
    found = Found(tmp_path)
    assert (found.tables, found.untranslated) == ([("src/**/*.properties", "src/**/*_{lang}.properties")], [])


def test_an_english_bundle_that_only_amends_the_default_is_not_the_source(tmp_path):
    write(tmp_path, en="text.properties", fr="text_fr.properties")
    (tmp_path / "text_en.properties").write_text("# See the default.\n")
    assert find_source(tmp_path / "text_fr.properties").source == tmp_path / "text.properties"
    assert Found(tmp_path).pairs == [("text.properties", "text_fr.properties", "fr")]


def test_a_language_of_the_readme_alone_is_not_wanted_of_every_page(tmp_path):
    write(tmp_path, en="README.md docs/en/a.md", fr="docs/fr/a.md", zh="README.zh.md")
    found = Found(tmp_path)
    assert (len(found.pairs), found.untranslated) == (2, [])


@pytest.mark.parametrize("name", ["book-fr", "fr.book", "book.fr", "book_fr"])
@pytest.mark.parametrize("inside", ["", "book", "translation"])
def test_a_sibling_repository_is_found_from_above_and_from_either_side(tmp_path, name, inside):
    write(tmp_path, en="book/src/a.md book-ts/src/a.md other/src/a.md", fr=f"{name}/src/a.md", zh="book-zh/src/a.md")
    root = tmp_path / (name if inside == "translation" else inside)
    project = lay_out(root, config=template(root))
    expected = {("book/src/a.md", f"{name}/src/a.md", "fr"), ("book/src/a.md", "book-zh/src/a.md", "zh")}
    assert set(listed(project.pairs(), tmp_path)) == {
        one for one in expected if inside != "translation" or one[2] == "fr"
    }


@pytest.mark.parametrize(
    ("names", "pattern"),
    [
        ("tutorial/backup.po library/os.po", "**/*.po"),
        ("po/fr.po po/en.po", "po/{lang}.po"),
        ("doc/locale/fr/LC_MESSAGES/a.po doc/locale/fr/LC_MESSAGES/b/os.po", "doc/locale/{lang}/LC_MESSAGES/**/*.po"),
    ],
)
def test_folders_of_po_files(tmp_path, names, pattern):
    lay_out(tmp_path, *names.split())
    for name in names.split():
        (tmp_path / name).write_text(catalogue("en" if name == "po/en.po" else "fr"))
    found = Found(tmp_path)
    assert found.tables == [(pattern,)]
    assert found.pairs == [(name, name, "fr") for name in sorted(names.split()) if name != "po/en.po"]


def test_a_memory_beside_pages_is_not_checked(tmp_path):
    write(tmp_path, en="a.md", fr="a.fr.md memory.fr.tmx")
    assert Found(tmp_path).pairs == [("a.md", "a.fr.md", "fr")]


@pytest.mark.parametrize(
    ("names", "language", "targets"),
    [
        ({"zh": "docs/a.md", "en": "docs/en/a.md", "fr": "docs/fr/a.md"}, "zh", ["en", "fr"]),
        ({"zh": "README.md", "en": "README_EN.md"}, "zh", ["en"]),
        ({"fr": "a.md", "it": "a.it.md"}, "fr", ["it"]),
        ({"zh": "docs/a.md docs/zh-TW/a.md"}, "zh-CN", ["zh-TW"]),
        ({"ko": "ko/a.md ko/b.md", "fr": "fr/a.md"}, "ko", ["fr"]),
    ],
)
def test_a_source_language_other_than_english_is_found(tmp_path, names, language, targets):
    write(tmp_path, **names)
    found = Found(tmp_path)
    assert (found.config["source-language"], [pair[2] for pair in found.pairs]) == (language, targets)


def test_a_language_with_more_files_than_english_is_hinted_at(tmp_path, capsys):
    write(tmp_path, zh="zh_CN/a.md zh_CN/b.md", en="en/a.md")
    assert main(["init", str(tmp_path)]) == 0
    assert "`enface init --force --source-lang zh-CN`" in capsys.readouterr().err
    assert main(["init", str(tmp_path), "--force", "--source-lang", "zh-CN"]) == 0
    assert capsys.readouterr().err.endswith("1 translation from zh-CN into en.\n")


@needs_shared
@pytest.mark.parametrize(
    ("name", "count"),
    [("cakephp", 10), ("cncf-glossary", 24), ("fastapi", 20), ("progit", 10), ("react", 11), ("tauri", 12)],
)
def test_every_pair_of_a_real_project_is_found(tmp_path, name, count):
    root = shutil.copytree(SHARED / "projects" / name, tmp_path / name, copy_function=shutil.copyfile)
    root.chmod(0o755)
    found = Found(root)
    assert (len(found.pairs), found.orphans, len(found.tables)) == (count, [], 1)


def test_a_stray_file_beside_the_plugins_does_not_make_the_whole_site_a_source(tmp_path):
    plugin = "i18n/fr/docusaurus-plugin-content-docs"
    write(tmp_path, en="NOTES.md README.md docs/a.md docs/b.md i18n/en/theme/bar.json")
    write(tmp_path, fr=f"i18n/fr/NOTES.md {plugin}/current/a.md {plugin}/current/b.md")
    write(tmp_path, fr=f"i18n/fr/theme/bar.json i18n/fr/code.json {plugin}/current.json")
    found = Found(tmp_path)
    assert (len(found.pairs), found.untranslated, found.orphans) == (3, [], [])


def test_a_page_whose_name_ends_like_its_language_is_paired_like_the_others(tmp_path):
    names = ("a", "b", "npm", "npm-it")
    write(tmp_path, en=" ".join(f"pages/{name}.md" for name in names), it=" ".join(f"it/{name}.md" for name in names))
    assert Found(tmp_path).tables == [("pages/**/*.md", "{lang}/**/*.md")]


def test_one_translated_page_of_a_site_stands_for_those_to_come(tmp_path):
    write(tmp_path, en="docs/start/a.md docs/b.mdx README.md", fr="docs/start/a.fr.md")
    found = Found(tmp_path)
    assert (found.tables, found.untranslated) == ([("docs/**/*.{md,mdx}", "docs/**/*.{lang}.{md,mdx}")], ["docs/b.mdx"])


def test_a_catalogue_vouches_for_its_rare_language(tmp_path):
    for tag in ("fr", "de", "udm", "ca@valencia"):
        (tmp_path / f"{tag}.po").write_text(catalogue(tag))
    found = Found(tmp_path)
    assert (found.tables, [pair[2] for pair in found.pairs]) == ([("{lang}.po",)], ["ca-valencia", "de", "fr", "udm"])


def test_a_folder_that_no_pattern_can_spell_does_not_spoil_the_file(tmp_path):
    write(tmp_path, en="{{name}}/en/a.md a.md", fr="{{name}}/fr/a.md {{name}}/po/fr.po a.fr.md")
    assert Found(tmp_path).pairs == [("a.md", "a.fr.md", "fr")]


def test_a_translation_in_a_rare_language_is_not_taken_for_the_source(tmp_path):
    write(tmp_path, it="texts/gl/a.md texts/gl/b.md", fr="texts/fr/a.md texts/fr/b.md")
    assert not [table for table in Found(tmp_path, "en").tables if "texts/gl/" in table[0]]
