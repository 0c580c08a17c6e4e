"""German."""

from enface.languages.descriptor import Language, negator_after, negator_before

LANGUAGE = Language(
    names="Deutsch tedesco немецкий",
    leading="Hr Hrn Fr Frl St Dipl Ing Mag med jur phil rer nat bzw ca vgl ggf evtl inkl exkl zzgl bspw sog z.B d.h "
    "u.a z.T u.U i.d.R v.a geb gest gem lt allg engl franz frz dt lat ital bzgl insb insbes mind max Mio Mrd "
    "Tel Hrsg hl",
    trailing="usw Str Jh Jhd Jhdt Chr ff Std Min Sek Tsd Bd Aufl Abt Nr Abb Kap Anm",
    before_number="abb ziff lit az jg ausg",
    labels="kapitel teil buch abschnitt artikel anhang tabelle abbildung beispiel schritt",
    starters="Aber Alle Als Also Am An Auch Auf Aus Bei Bitte Da Dabei Daher Damals Damit Danach Dann Das Dazu Dem Den "
    "Denn Der Deshalb Die Dies Diese Dieser Dieses Doch Dort Du Ein Eine Einer Er Es Für Heute Hier Ich Ihr "
    "Ihre Im In Jetzt Man Mein Mit Nach Nicht Noch Nun Nur Seine Seit Sie Siehe So Später Um Und Von Vor "
    "Warum Was Wenn Wer Wie Wir Wo Zu Zum",
    ordinal_stop=True,
    capitals_within=True,
    number_stems="null ein/erst zwei/beid/doppel drei/dritt vier funf sechs sieb/sieben acht neun zehn elf "
    "zwolf/dutzend dreizehn vierzehn funfzehn sechzehn siebzehn achtzehn neunzehn zwanzig "
    "dreissig/dreißig vierzig funfzig/halfte sechzig siebzig achtzig neunzig hundert/jahrhundert tausend",
    number_joiners="und",
    thousand="tausend",
    cross_references=r"abschnitt kapitel abb\w*\.?",
    pages="S",
    suffixes="e en er es em n s ern",
    compounds=True,
    units="Grad=degree Pfund=pound,GBP Stundenkilometer=kilometer-per-hour",
    minus="unter kälte frost rückg weniger s[ai]nk verlust rabatt",
    examples=r"z\.\s?B\. beispiel",
    doubles="die der das den dem des sie ihr ist ein an auf aus zu mit um vor nach sein haben werden wird sehr",
    negations=(
        negator_after("nicht nie niemals"),
        negator_before("nicht"),
        (r"\bk(ein\w*)", r"\1"),
        (r"\bohne\b", "mit"),
    ),
)
