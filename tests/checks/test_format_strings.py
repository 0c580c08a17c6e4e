"""`placeholder` in units, with gettext's own verdict beside it."""

import shutil
import subprocess

import pytest

from tests.checks.jobs import po, told

# The flag, the source's placeholders, the translation's, and whether the program would go wrong.
CASES = [
    ("c", "%d %s", "%s %d", True),
    ("c", "%d %s", "%2$s %1$d", False),
    ("c", "%d %s", "%2$s %d", True),
    ("c", "%d", "%i", False),
    ("c", "%ld", "%d", True),
    ("c", "%s", "% ", True),
    ("c", "%*s", "%s", True),
    ("c", "%5.1f%%", "%.2f %%", False),
    ("python", "%(a)s %(b)d", "%(b)d %(a)s", False),
    ("python", "%(ship)s", "%(navire)s", True),
    ("python-brace", "{ship}", "{navire}", True),
    ("python-brace", "{0} {1}", "{1} {0}", False),
    ("java", "{0}", "l'{0}", True),
    ("java", "{0}", "l''{0}", False),
    ("csharp", "{0} {1}", "{0}", True),
    ("php", "%s %d", "%2$d %1$s", False),
    ("sh", "$ship", "${ship}", False),
    ("sh", "$ship", "$navire", True),
    ("qt", "%1 %2", "%2 %1", False),
    ("qt", "%1 %2", "%1", True),
    ("ruby", "%<n>d", "%<n>s", True),
    ("boost", "%1% %2%", "%2% %1%", False),
    ("no-c", "%d", "%s", False),
]


def catalogue(flag, old, new):
    return po((f"Board {old} now", f"Montez {new} ici", f"{flag}-format"))


@pytest.mark.parametrize(("flag", "old", "new", "is_wrong"), CASES)
def test_flagged_strings(tmp_path, flag, old, new, is_wrong):
    found = told(tmp_path, catalogue(flag, old, new), "a.po", "placeholder")
    assert [one.partition(":")[0] for one in found] == ["warning"] * is_wrong


@pytest.mark.hosts
def test_msgfmt_says_the_same(tmp_path):
    assert shutil.which("msgfmt"), "install gettext"
    for flag, old, new, is_wrong in CASES:
        command = ["msgfmt", "--check-format", "-o", tmp_path / "a.mo", "-"]
        done = subprocess.run(command, input=catalogue(flag, old, new).encode(), capture_output=True)
        assert bool(done.returncode) == is_wrong, (flag, old, new)


def test_without_a_flag_the_source_shows_what_it_is(tmp_path):
    entries = [
        ("%d seats for %s", "Pour %s, %d places"),
        ("Hello %guest%", "Bonjour %invite%"),
        ("100% sure", "100% sûr"),
        ("At %1x speed", "À la vitesse %1 x"),
        ("On %d %B %Y", "Le %e %B %Y"),
    ]
    assert told(tmp_path, po(*entries), "a.po", "placeholder") == [
        "warning: the placeholders “%d %s” have changed their order to “%s %d”, and are not numbered (unit 1)",
        "warning: the placeholder “%guest%” has become “%invite%” (unit 2)",
    ]


def test_only_a_form_for_few_numbers_may_leave_out_the_count(tmp_path):
    entry = '#, c-format\nmsgid "%d seat"\nmsgid_plural "%d seats"\nmsgstr[0] "{}"\nmsgstr[1] "%d {}"\n'
    assert told(tmp_path, po(entry.format("une place", "places")), "a.po", "placeholder") == []
    rule = "nplurals=2; plural=n%10!=1;"
    assert told(tmp_path, po(entry.format("место", "мест"), language="ru", plurals=rule), "a.po", "placeholder") == [
        "warning: the placeholder “%d” is missing from the translation (unit 1[0])"
    ]
