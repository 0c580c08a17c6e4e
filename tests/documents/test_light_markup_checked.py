"""Translations in reStructuredText and AsciiDoc, from the file to the findings."""

import pytest

import enface

OUTPUT = "$ ferry book north\nLooking for a free seat on the next boat.\nThe seat is now held for you.\n"
INDENTED = "".join(f"   {line}\n" for line in OUTPUT.splitlines())
ENGLISH, FRENCH = "The ferry leaves the harbour every morning.", "Le bac quitte le port chaque matin."

PAIRS = {
    "an AsciiDoc listing": (
        "adoc",
        f"{ENGLISH} Book a seat like this:\n\n[source,console]\n----\n{OUTPUT}----\n",
        f"{FRENCH} Réservez une place ainsi :\n\n[source,console]\n----\n{OUTPUT}----\n",
        [],
    ),
    "a signature, and a listing that is marked in two ways": (
        "rst",
        f"{ENGLISH}\n\n.. py:function:: book(port, seats=1)\n\nBook a seat like this:\n\n"
        f".. code:: console\n\n{INDENTED}",
        f"{FRENCH}\n\n.. py:function:: book(port, seats=1)\n\nRéservez une place ainsi ::\n\n{INDENTED}",
        [],
    ),
    "a mistyped literal": (
        "rst",
        f"{ENGLISH} Its times are kept in the ``Timetable`` class.",
        f"{FRENCH} Ses horaires sont gardés dans la classe ``Timetalbe``.",
        ["code"],
    ),
    "titles given to reST references": (
        "rst",
        f"{ENGLISH} Read :ref:`fares-2.1` and :doc:`/ports` before you book a seat.",
        f"{FRENCH} Lisez :ref:`les tarifs <fares-2.1>` et :doc:`les ports </ports>` avant de réserver une place.",
        [],
    ),
    "titles given to AsciiDoc references": (
        "adoc",
        f"{ENGLISH} Read <<ch02-fares>> and <<ports-3>> before you book a seat on the boat.",
        f"{FRENCH} Lisez <<ch02-fares,les tarifs>> et <<ports-3,les ports>> avant de réserver une place à bord.",
        [],
    ),
    "a named link that leads elsewhere": (
        "rst",
        f"{ENGLISH} Read the timetable_ first.\n\n.. _timetable: https://a.example/summer\n",
        f"{FRENCH} Lisez d'abord les horaires_.\n\n.. _horaires: https://a.example/winter\n",
        ["url"],
    ),
    "a lost include": ("adoc", f"{ENGLISH}\n\ninclude::fares.adoc[]\n", f"{FRENCH}\n", ["code"]),
}


def warnings(folder, extension, source, target, language):
    paths = folder / f"a.en.{extension}", folder / f"a.{language}.{extension}"
    for path, text in zip(paths, (source, target), strict=True):
        path.write_text(text, "utf-8")
    return [
        finding.code
        for finding in enface.check(enface.align(*map(enface.read, paths)))
        if finding.severity == "warning"
    ]


@pytest.mark.parametrize("name", PAIRS)
def test_warnings(tmp_path, name):
    *pair, expected = PAIRS[name]
    assert warnings(tmp_path, *pair, "fr") == expected


@pytest.mark.parametrize("extension", ["rst", "adoc"])
def test_japanese_that_is_wrapped_by_hand_has_nothing_added(tmp_path, extension):
    source = (
        "The ferry leaves the harbour every morning and reaches the island before noon.\n"
        "Set ``port`` in the settings to choose where you get on.\n\nYou can then buy a ticket on the boat.\n"
    )
    target = (
        "フェリーは毎朝港を出て、\n正午までに島に\n到着します。\n"
        "乗る場所を選ぶには、\n設定の ``port``\nを指定してください。\n\n"
        "その後、船の上で\n切符を買うことができます。\n"
    )
    assert warnings(tmp_path, extension, source, target, "ja") == []
