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
