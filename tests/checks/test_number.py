import pytest

from tests.checks.bitexts import aligned, filler, found, pointed, verdict

SAME = [
    ("It costs 1,250.50 euros", "Es kostet 1.250,50 Euro", "en-de"),
    ("It costs 1,250.50 euros", "Il coûte 1 250,50 euros", "en-fr"),
    ("It costs 1,250.50 euros", "Il coûte 1\u202f250,5 euros", "en-fr"),
    ("It costs 1250.50 francs", "Es kostet 1'250.50 Franken", "en-de"),
    ("About 1,250,000 people", "लगभग १२,५०,००० लोग", "en-hi"),
    ("It costs 1,250.50", "يكلف ١٬٢٥٠٫٥٠", "en-ar"),
    ("Built in 1874", "１８７４年に建てられた", "en-ja"),
    ("Built in 1874", "建于一八七四年", "en-zh"),
    ("It has 212 steps", "有二百一十二级台阶", "en-zh"),
    ("Some 1.5 million people", "约150万人", "en-zh"),
    ("Some 12,000 people", "約1万2000人", "en-ja"),
    ("Some 15,000 people", "约一万五人", "en-zh"),
    ("Some 2 billion people", "Etwa 2 Milliarden Menschen", "en-de"),
    ("Some 3,000,000 people", "Quelque 3 millions de gens", "en-fr"),
    ("It has 3 rooms", "Il a trois pièces", "en-fr"),
    ("It has ninety-seven rooms", "Il a 97 pièces", "en-fr"),
    ("It has 97 rooms", "Il a quatre-vingt-dix-sept pièces", "en-fr"),
    ("It has 80 rooms", "Il a quatre-vingts pièces", "en-fr"),
    ("It has 212 steps", "Er hat zweihundertzwölf Stufen", "en-de"),
    ("It has 45 steps", "Er hat fünfundvierzig Stufen", "en-de"),
    ("It has 35 steps", "Tiene treinta y cinco peldaños", "en-es"),
    ("It has 25 steps", "Там двадцать пять ступеней", "en-ru"),
    ("In the 19th century", "Au XIXe siècle", "en-fr"),
    ("In the 1960s", "在20世纪60年代", "en-zh"),
    ("In the 1960s", "Dans les années soixante", "en-fr"),
    ("From 1849-50", "De 1849 à 1850", "en-fr"),
    ("On 05/24/1863", "Am 24.05.1863", "en-de"),
    ("On 2024-05-03", "Le 3 mai 2024", "en-fr"),
    ("On May 24, 1863", "1863年5月24日", "en-zh"),
    ("At 3 pm", "À 15 h", "en-fr"),
    ("At 3:00 pm", "Um 15.00 Uhr", "en-de"),
    ("At 10:30", "Um 10.30 Uhr", "en-de"),
    ("At 9:30", "Saa 3:30 asubuhi", "en-sw"),
    ("It has 12 rooms", "အခန္း ၁၂ ခန္း ရွိသည္ႏွင့္ အတူတို႔ ၀င္သည္", "en-my"),
    ("In 1990, 250 people came", "En 1990 250 personnes vinrent", "en-fr"),
    ("Use version 2.0.1", "Prenez la version 2.0.1", "en-fr"),
    ("Use version 3.11.12", "请用 3.11.12 版", "en-zh"),
    ("See figure 21-15", "Voir la figure 21.15", "en-fr"),
    ("Volume 70", "Volume n° 7O", "de-fr"),
    ("Run `sleep 100` at https://example.org/42", "Lancez `sleep 100` sur https://example.org/42", "en-fr"),
]
DIFFERENT = [
    ("Built in 1874", "Bâti en 1847", "en-fr", "warning: the number “1874” has become “1847”"),
    ("It has 3 rooms", "Il a 4 pièces", "en-fr", "warning: the number “3” has become “4”"),
    ("Take 1.5 mg", "Prenez 15 mg", "en-fr", "warning: the number “1.5” has become “15”"),
    ("Take 1.5 mg", "Prenez 5,1 mg", "en-fr", "warning: the number “1.5” has become “5,1”"),
    ("Take 2 mg", "Prenez 2,5 mg", "en-fr", "warning: the number “2” has become “2,5”"),
    ("Pay 1,250.50", "Zahle 1.250,60", "en-de", "warning: the number “1,250.50” has become “1.250,60”"),
    ("Pay 10", "Payez 10 000", "en-fr", "warning: the number “10” has become “10 000”"),
    ("Pay 600", "ادفع ٧٠٠", "en-ar", "warning: the number “600” has become “٧٠٠”"),
    ("On 05/24/1863", "Am 25.05.1863", "en-de", "warning: the number “24” has become “25”"),
    ("Use GPLv2", "Prenez la GPLv3", "en-fr", "warning: the number “2” has become “3”"),
    ("It has 212 steps", "Il a des marches", "en-fr", "warning: the number “212” is missing from the translation"),
    (
        "It has 212 steps",
        "Il a deux cents marches",
        "en-fr",
        "warning: the number “212” is missing from the translation",
    ),
    ("It has 2 doors", "Il a des portes", "en-fr", "info: the number “2” is missing from the translation"),
    (
        "It has 30 steps",
        "Siinä on kolmekymmentä askelmaa",
        "en-fi",
        "info: the number “30” is missing from the translation",
    ),
    ("It is old", "Il date de 1874", "en-fr", "info: the number “1874” is not in the source"),
    ("See Section 1.4", "Voir plus haut", "en-fr", "info: the number “1.4” is missing from the translation"),
    ("See Section 2.7.13", "Voir plus bas", "en-fr", "info: the number “2.7.13” is missing from the translation"),
    ("It grew (Brown et al. 1993)", "Il grandit", "en-fr", "info: the number “1993” is missing from the translation"),
    ("It grew (until 2005)", "Il grandit", "en-fr", "warning: the number “2005” is missing from the translation"),
    ("See p. 81", "Voir p. 80", "en-fr", "info: the number “81” has become “80”"),
    ("Map (PDF, 127 kB)", "Carte (PDF, 137 ko)", "en-fr", "info: the number “127” has become “137”"),
    ("Map (127 kB at most)", "Carte (137 ko au plus)", "en-fr", "warning: the number “127” has become “137”"),
    ("1.2.3 The tower", "1.2.4 La tour", "en-fr", "info: the number “1.2.3” has become “1.2.4”"),
]


@pytest.mark.parametrize(("source", "target", "languages"), SAME)
def test_another_spelling_is_no_finding(source, target, languages):
    assert verdict(source, target, languages) == []
    assert verdict(target, source, "-".join(languages.split("-")[::-1])) == []


@pytest.mark.parametrize(("source", "target", "languages", "expected"), DIFFERENT)
def test_a_difference_is_named(source, target, languages, expected):
    assert verdict(source, target, languages) == [expected]


def test_it_points_at_the_numbers():
    alignment = aligned(("From **1870** to _1874_.", "De 1870 &agrave; 1847."))
    assert pointed(alignment) == [("number", "warning", "1874", "1847")]


def test_a_number_may_move_to_the_next_sentence_but_not_hide_behind_it():
    assert found(aligned(("He left in 1874.", "Il partit."), ("It rained.", "C'était en 1874, sous la pluie."))) == []
    alignment = aligned(("He left in 1874.", "Il partit."), ("In 1874 it rained.", "En 1874 il plut."))
    assert found(alignment) == [("number", "warning", [0], [0])]


def test_where_numbers_are_dropped_by_habit_only_changes_are_warnings():
    dropped = [(f"{one.source[:-1]} ({1900 + n}).", one.target) for n, one in enumerate(filler(6))]
    findings = found(aligned(*dropped, ("It is 6719 m high.", "Il fait 6179 m.")))
    assert [one[1] for one in findings] == ["info"] * 6 + ["warning"]
