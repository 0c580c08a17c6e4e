"""What the splitter knows about words: abbreviations, and the words that start sentences."""

from functools import lru_cache


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _table(**languages: str) -> dict[str, frozenset[str]]:
    return {language: _words(text) for language, text in languages.items()}


# These lead up to a name or an example and never end a sentence. Case counts, but a sentence may capitalise the first
# letter. Names travel with their titles, so the first set holds in every language.
_LEADING_ANYWHERE = _words("Mr Mrs Ms Messrs Dr Prof Mme Mlle Mmes Mlles MM Mgr Sra Srta e.g i.e cf vs viz")
_LEADING = _table(
    en="Mx Rev Hon Capt Col Gen Lt Lieut Sgt Cpl Maj Adm Cmdr Gov Sen Rep Pres Supt Insp Fr Mt Ft Drs approx incl excl "
    "esp resp a.k.a eg ie",
    fr="M Me Pr St Ste Sts Gal Cdt av apr env ex p.ex c.-à-d c-à-d c.à.d resp boul bd éd trad coll dir réf tél cf",
    de="Hr Hrn Fr Frl St Dipl Ing Mag med jur phil rer nat bzw ca vgl ggf evtl inkl exkl zzgl bspw sog z.B d.h u.a z.T "
    "u.U i.d.R v.a geb gest gem lt allg engl franz frz dt lat ital bzgl insb insbes mind max Mio Mrd Tel Hrsg hl",
    es="Sr Sres Sras Dra Dña Lic Ing Arq Gral Sto Sta Excmo Excma Ilmo Avda Av aprox ej p.ej tel EE",
    pt="Sr Srs Sras Dra Profa Eng Exmo Exma Sto Sta Av aprox ex p.ex tel",
    it="Sig Sigg Dott dott Avv avv Ing ing prof sig On Egr Gent Spett Arch Geom Rag es p.es cfr ca tel",
    nl="dhr mevr mw mr dr drs ir ing prof St bijv bv o.a d.w.z m.b.t t.o.v i.p.v ca incl excl resp zgn",
    ru="ул им проф акад тов св напр см ср т.е т.к т.н пер просп оз ген доц гр",
    uk="вул ім проф акад св напр див",
    pl="dr prof mgr inż ul al św np tzw tj m.in ok por zob ks gen płk",
    cs="Ing Mgr MUDr JUDr PhDr doc prof sv např tzv tj resp ul",
    hu="dr prof id ifj özv pl ill kb ún vö ld",
    sv="t.ex bl.a d.v.s dvs s.k ca resp",
    el="κ κα κκ Δρ π.χ δηλ βλ Αγ καθ",
    tr="Doç Yrd Av Sn Op örn bkz",
    hi="डॉ डा प्रो श्री पं स्व",
    mr="डॉ प्रा श्री सौ",
    ar="أ.د",
)

# These may also end a sentence, which the next word must show.
_TRAILING_ANYWHERE = _words("etc Inc Ltd Co Corp Jr Sr St Bros al ibid Ph.D")
_TRAILING = _table(
    en="Esq Ave Blvd Rd Dept dept Univ Assn est misc ft lb lbs oz hr hrs min sec yr yrs govt Jan Feb Aug Sept Oct Nov "
    "Dec",
    fr="Cie hab janv févr avr juil oct nov déc suiv max min",
    de="usw Str Jh Jhd Jhdt Chr ff Std Min Sek Tsd Bd Aufl Abt Nr Abb Kap Anm",
    es="Ud Uds Vd Vds UU Cía admón dcha izq máx mín",
    pt="Ltda Lda Cia máx mín",
    it="ecc",
    nl="enz",
    ru="др пр гг вв руб коп тыс млн млрд",
    uk="ін рр грн тис млн",
    pl="itd itp tys",
    cs="atd apod aj",
    hu="stb Kft Zrt",
    el="κλπ κτλ",
    tr="vb vs",
)

BEFORE_NUMBER = _words(
    "no nos nr nro núm num n° pp pg pag pág págs vol vols ch chap cap kap fig figs abb tab tabl eq sec sect art abs "
    "para par ver rev ed op ref tel ext bd jan feb mar apr jun jul aug sep sept oct okt nov dec dez ca str стр рис "
    "табл гл ст σελ αρ"
)

LABELS = _words(
    "chapter part book section article appendix annex table figure fig example step act scene chapitre partie livre "
    "annexe tableau exemple étape acte scène kapitel teil buch abschnitt artikel anhang tabelle abbildung beispiel "
    "schritt capítulo parte libro sección artículo apéndice tabla figura ejemplo paso capitolo tabella esempio "
    "articolo artigo tabela hoofdstuk tabel глава часть статья таблица рисунок κεφάλαιο rozdział"
)
"""With a number and a full stop, these open a title: "Table 3. Prices"."""

STARTERS = _table(
    en="A After All Also An And Are As At But By Can Did Do Each Every For From He Her Here His How However I If In Is "
    "It Its Later Let Many Most My No Nobody Not Now On Once One Our Please See She Since So Some Such That The Their "
    "Then There These They This Those Thus To Use We What When Where Which While Who Why With Yet You Your",
    fr="À Alors Après Au Aujourd Avec C Ce Cela Celle Celui Ces Cet Cette Comme Dans Des Donc Elle Elles En Enfin "
    "Ensuite Et Il Ils J Je L La Le Les Leur Lorsque Mais Mon Nous On Or Où Par Pour Pourquoi Puis Quand Que Qui Sa "
    "Ses Si Son Sur Tous Tout Tu Un Une Voir Votre Vous",
    de="Aber Alle Als Also Am An Auch Auf Aus Bei Bitte Da Dabei Daher Damals Damit Danach Dann Das Dazu Dem Den Denn "
    "Der Deshalb Die Dies Diese Dieser Dieses Doch Dort Du Ein Eine Einer Er Es Für Heute Hier Ich Ihr Ihre Im In "
    "Jetzt Man Mein Mit Nach Nicht Noch Nun Nur Seine Seit Sie Siehe So Später Um Und Von Vor Warum Was Wenn Wer Wie "
    "Wir Wo Zu Zum",
    es="Al Así Aunque Como Con Cuando Después El Él Ella Ellos En Entonces Es Esa Ese Eso Esta Este Esto La Las Lo Los "
    "Luego No Para Pero Por Qué Se Si Sin Su Un Una Y Yo",
    pt="A As Com Como Depois Ela Ele Eles Em Então Essa Esse Esta Este Eu Isso Mas Na Não No O Os Para Por Quando Se "
    "Um Uma",
    it="Che Come Con Dopo E È Gli I Il In Io L La Le Lei Lo Lui Ma Nel Non Per Poi Quando Questa Questo Se Si Un Una",
    nl="Als Daarna Dan Dat Deze Die Dit Een En Er Het Hij Ik In Maar Op Toen We Wij Ze Zij",
    ru="А В Вы Если Затем И Как Когда Мы На Но Он Она Они Оно После Потом Там Тогда Что Эта Это Этот Я",
)

ORDINAL_STOP = _words("bs cs da de et eu fi fo hr hu is lb lv nb nn no pl sk sl sr tr")
"""The languages that write "19th" as "19."."""


def _listed(word: str, words: frozenset[str] | None) -> bool:
    return words is not None and (word in words or word[:1].lower() + word[1:] in words)


def is_leading(word: str, language: str) -> bool:
    return _listed(word, _LEADING_ANYWHERE) or _listed(word, _LEADING.get(language))


def is_trailing(word: str, language: str) -> bool:
    return word in _TRAILING_ANYWHERE or word in _TRAILING.get(language, ()) or word == "Etc"


def has_own_list(language: str) -> bool:
    return language in _LEADING


@lru_cache(maxsize=4096)
def may_be_abbreviation(word: str, language: str) -> bool:
    """Whether sentencex lists the word. Its lists cover many languages, but hold ordinary words too."""
    if not word.isalpha() or len(word) > 8:
        return False
    import sentencex

    return len(sentencex.segment(language, f"Xxx xxx {word}. Xxx xxx.")) == 1
