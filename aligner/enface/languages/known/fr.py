"""French."""

from enface.languages.descriptor import Language

LANGUAGE = Language(
    names="français francese французский",
    leading="M Me Pr St Ste Sts Gal Cdt av apr env ex p.ex c.-à-d c-à-d c.à.d resp boul bd éd trad coll dir réf tél cf",
    trailing="Cie hab janv févr avr juil oct nov déc suiv max min",
    labels="chapitre partie livre annexe tableau exemple étape acte scène",
    starters="À Alors Après Au Aujourd Avec C Ce Cela Celle Celui Ces Cet Cette Comme Dans Des Donc Elle Elles En "
    "Enfin Ensuite Et Il Ils J Je L La Le Les Leur Lorsque Mais Mon Nous On Or Où Par Pour Pourquoi Puis "
    "Quand Que Qui Sa Ses Si Son Sur Tous Tout Tu Un Une Voir Votre Vous",
    number_stems="zero un/premi deux/second/double trois/tiers/triple quatr/quart cinq six sept huit neuf/neuv dix/diz "
    "onz douz/midi/minuit treiz quatorz quinz seiz dixsept dixhuit dixneuf vingt trent quarant "
    "cinquant/moitie soixant septant huitant/octant nonant cent/siecle mil/mill",
    number_joiners="et",
    thousand=r"mille\b",
    billion=r"md\b",
    suffixes="s x e es",
    units="degré,degrés=degree ko,Ko,Kio=kilobyte Mio=megabyte Gio=gigabyte Tio=terabyte "
    "mille,milles=mile,nautical-mile",
    minus="moins sous dessous négati baiss recul perte réduction",
    examples=r"exemple ex\.",
    doubles="nous vous en faire très si non",
    spaced_marks=";:!?",
    negations=((r"\bn(?:e |['’])((?:\w+ |\w['’])?\w+) (?:pas|jamais)\b", r"\1"), (r"\bsans\b", "avec")),
)
