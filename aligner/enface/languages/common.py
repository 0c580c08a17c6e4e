"""What holds in every language: words that all borrow, and the English of names and untranslated passages."""

from enface.languages.descriptor import Language

COMMON = Language(
    leading="Mr Mrs Ms Messrs Dr Prof Mme Mlle Mmes Mlles MM Mgr Sra Srta e.g i.e cf vs viz",
    trailing="etc Inc Ltd Co Corp Jr Sr St Bros al ibid Ph.D Etc",
    before_number="no nos nr nro num n° pp pg pag vol vols ch chap cap kap fig figs tab tabl eq sec sect art abs para "
    "par ver rev ed op ref tel ext bd jan feb mar apr jun jul aug sep sept oct okt nov dec dez ca str",
    labels="chapter part book section article appendix annex table figure fig example step act scene",
    speech_tags=(
        r"\s(?:I|(?:Mrs?\.?\s)?[A-Z][a-z]+(?:\s[A-Z][a-z]+)?)\s"
        r"(?:said|asked|cried|replied|answered|shouted|exclaimed|whispered|called|added|demanded|inquired|muttered"
        r"|thought|says|asks|repeated|yelled|continued)(?:\s[a-z]+ly)?(?:[.,;]|\s(?:to|in|with|as)\s)",
    ),
    thousand=r"k\b thousand",
    million=r"m\b mil[lhj]?i?[oóãõ] mio\b mln млн",
    billion=r"mil[lj]?i?ard mrd bn\b млрд",
    cross_references=r"section chap[ti]\w+ fig\w*\.? tab\w+ §",
    pages="pp?",
)

# A line is unwrapped before its language is known.
AFTER_OPEN_HYPHEN = "and or und oder bzw sowie och eller og és"
"""After these a hyphen at the end of a line waits for the second half of another word: "pre- and post-war"."""
AFTER_TRUE_HYPHEN = "il ils elle elles nous vous moi toi même mêmes là"
"""A hyphen before one of these belongs to the text, as in "dit-elle"."""

# The names in examples of code, which are English whatever the language of the text.
STAND_IN_STARTS = "my your our some another example sample fake dummy"
STAND_IN_ENDS = "name app project file folder dir directory domain site user username password token key"
"""`my-anything`, `myAnything`, `myapp` and `anything-name` are stand-ins."""
NONSENSE_NAMES = "foo bar baz qux toto titi tutu tata hoge fuga piyo"
NOT_IN_CODE = "an the of to are your here will can be that"
"""Words that tell a sentence from a command."""

TRANSLATION = (
    r"translat tradu[cikz] übersetz vertal[ie] översätt oversæt oversett käänn tłumacz překl preklad fordít çevir "
    r"erjemah bản\sdịch перев[оеё]д переклад превод μετάφρασ ترجم תרגו अनुवाद ผู้แปล 翻[訳译譯] [訳译譯][注者] 번역 역주"
)
"""Regular expressions for the stem of "translation", by which a translator's note or credit is known."""
