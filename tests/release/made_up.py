"""Seeded English sentences with their French, from a small grammar."""

import random

WHO = [
    ("The baker", "Le boulanger"),
    ("The old gardener", "Le vieux jardinier"),
    ("Our neighbour", "Notre voisine"),
    ("The captain of the ferry", "Le capitaine du bac"),
    ("A young doctor", "Un jeune médecin"),
    ("The mayor's sister", "La sœur du maire"),
]
DID = [("bought", "a acheté"), ("painted", "a peint"), ("sold", "a vendu"), ("found", "a trouvé"), ("lost", "a perdu")]
WHAT = [
    ("chairs", "chaises"),
    ("green bottles", "bouteilles vertes"),
    ("wooden boxes", "caisses en bois"),
    ("lamps", "lampes"),
    ("maps of the island", "cartes de l'île"),
]
WHEN = [
    ("", ""),
    (" on Monday", " lundi"),
    (" before the winter", " avant l'hiver"),
    (", while the children were asleep", ", pendant que les enfants dormaient"),
    (", because the market in the village was closed", ", parce que le marché du village était fermé"),
]


def sentence(generator):
    who, did, what, when = map(generator.choice, (WHO, DID, WHAT, WHEN))
    count = generator.randrange(2, 900)
    return [f"{who[side]} {did[side]} {count} {what[side]}{when[side]}." for side in (0, 1)]


def write_set(folder, documents=2, links=60):
    """A gold set, in which some sentences are joined and some left out."""
    generator = random.Random(1)
    folder.mkdir()
    for number in range(documents):
        english, french, gold = [], [], []
        for _ in range(links):
            [count] = generator.choices([1, 2], [9, 1])
            ours, theirs = zip(*(sentence(generator) for _ in range(count)), strict=True)
            joined = [" ; ".join(text[:-1] for text in theirs) + "."] if count == 2 or generator.random() > 0.05 else []
            gold.append(f"{[len(english) + at for at in range(count)]}:{[len(french)] * len(joined)}")
            english += ours
            french += joined
        for extension, lines in (("en.txt", english), ("fr.txt", french), ("gold", gold)):
            (folder / f"{number}.{extension}").write_text("".join(f"{line}\n" for line in lines), "utf-8")
    return folder
