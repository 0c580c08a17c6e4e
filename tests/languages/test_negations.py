import re

import pytest

from enface.languages import language


@pytest.mark.parametrize(
    ("tag", "denied", "plain"),
    [
        ("en", "The door isn't open.", "The door is open."),
        ("fr", "La porte n'est pas ouverte.", "La porte est ouverte."),
        ("de", "Es gibt keinen Aufzug.", "Es gibt einen Aufzug."),
        ("cs", "Dveře nebyly otevřené.", "Dveře byly otevřené."),
        ("tr", "Gemi gelmiyor.", "Gemi geliyor."),
        ("tr", "Gemi gitmedi.", "Gemi gitti."),
        ("tr", "Gemi gelmese de.", "Gemi gelse de."),
        ("ja", "船は来ませんでした。", "船は来ました。"),
        ("ru", "Дверь не открыта.", "Дверь открыта."),
    ],
)
def test_a_languages_rules_take_a_negation_away(tag, denied, plain):
    assert plain in [re.sub(rule, new, denied) for rule, new in language(tag).negations]
