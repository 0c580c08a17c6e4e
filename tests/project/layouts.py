"""Folders of sources and translations."""

import os
from pathlib import Path

from enface.project import Project

CONVENTIONS = [
    ("guide.en.md", "guide.fr.md", "fr"),
    ("en/guide.md", "fr/guide.md", "fr"),
    ("guide.md", "fr/guide.md", "fr"),
    ("README.md", "README-fr.md", "fr"),
    ("how-to.md", "how-to-fr.md", "fr"),
    ("README.md", "README.pt-BR.md", "pt-BR"),
    ("README.md", "README-pt-BR.md", "pt-BR"),
    ("README.md", "README_zh_CN.md", "zh-CN"),
    ("docs/en-US/deep/a b.md", "docs/zh-hans/deep/a b.md", "zh-Hans"),
    ("docs/guide.md", "docs/i18n/de/guide.md", "de"),
    ("book/en.txt", "book/ja.txt", "ja"),
    ("v1.2.en.docx", "v1.2.fr.md", "fr"),
    ("en/Guide.MD", "fr/Guide.MD", "fr"),
    ("en/guide.mdx", "fr/guide.md", "fr"),
    ("content/a/b.md", "content.fr/a/b.md", "fr"),
    ("content.en/b.md", "content.zh-cn/b.md", "zh-CN"),
    ("handbook/src/a.md", "handbook-fr/src/a.md", "fr"),
    ("handbook/a.md", "handbook_pt_BR/a.md", "pt-BR"),
    ("example.dev/a.md", "ja.example.dev/a.md", "ja"),
    ("docs/a/b.md", "i18n/fr/docusaurus-plugin-content-docs/current/a/b.md", "fr"),
    ("docs/b.mdx", "website/i18n/fr/docusaurus-plugin-content-docs/current/b.md", "fr"),
    ("site/versioned_docs/version-1.0/b.md", "site/i18n/es/docusaurus-plugin-content-docs/version-1.0/b.md", "es"),
    ("community/b.md", "i18n/fr/docusaurus-plugin-content-docs-community/current/b.md", "fr"),
    ("blog/b/index.md", "i18n/fr/docusaurus-plugin-content-blog/b/index.md", "fr"),
    ("src/pages/b.md", "i18n/fr/docusaurus-plugin-content-pages/b.md", "fr"),
    ("locales/en.json", "locales/fr.json", "fr"),
    ("public/locales/en/common.json", "public/locales/de/common.json", "de"),
    ("_locales/en_US/messages.json", "_locales/pt_BR/messages.json", "pt-BR"),
    ("config/locales/shop.en.yml", "config/locales/shop.ja.yml", "ja"),
    ("package.nls.json", "package.nls.zh-cn.json", "zh-CN"),
    ("lib/app_en.arb", "lib/app_ko.arb", "ko"),
    ("src/messages.properties", "src/messages_fr.properties", "fr"),
    ("res/values/strings.xml", "res/values-it/strings.xml", "it"),
    ("res/values/strings.xml", "res/values-pt-rBR/strings.xml", "pt-BR"),
    ("res/values/strings.xml", "res/values-b+sr+Latn/strings.xml", "sr-Latn"),
    ("App/en.lproj/Main.strings", "App/it.lproj/Main.strings", "it"),
    ("App/Base.lproj/Main.strings", "App/zh-Hans.lproj/Main.strings", "zh-Hans"),
]


def lay_out(root, *names, config=None):
    for name in names:
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text("Text.\n")
    if config is not None:
        (root / "enface.toml").write_text(config, "utf-8")
        return Project(root / "enface.toml")
    return None


def listed(pairs, root):
    return [
        (*(Path(os.path.relpath(path, root)).as_posix() for path in (one.source, one.target)), one.target_language)
        for one in pairs
    ]


def catalogue(language):
    return f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n\nmsgid "Close the door."\nmsgstr "Fermez la porte."\n'
