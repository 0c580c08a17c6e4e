"""What the tests of this folder share.

They hold what release 0.1.0 made public. They allow additions, use no internal name, and pass on that release too. If
one fails, a user's program or file has stopped working: mend Enface, not the test.
"""

import json
from pathlib import Path
from typing import NamedTuple

FIXTURES = Path(__file__).with_name("fixtures") / "0.1.0"
SOURCE, TARGET = "shop.en.md", "shop.fr.md"
ENGLISH = """\
# The bicycle shop

The shop has stood beside the station since 1962. We repair every kind of bicycle. Bring your own helmet, because we \
have none to lend to our customers. A new chain costs 18 euros.

The workshop is closed in August. You can leave a message with the baker.
"""
FRENCH = """\
# Le magasin de vélos

Le magasin se trouve à côté de la gare depuis 1962. Nous réparons toutes sortes de vélos. Une chaîne neuve coûte \
28 euros.

L'atelier est fermé en août. Vous pouvez laisser un message chez le boulanger.
"""
LINKS = [([0], [0]), ([1], [1]), ([2], [2]), ([3], []), ([4], [3]), ([5], [4]), ([6], [5])]

CODES = [
    *("omission", "addition", "partial", "many-to-many", "uncertain", "moved", "untranslated", "number", "url"),
    *("code", "placeholder", "term", "outdated", "unfinished", "unrelated"),
]
FORMATS = ["text", "links", "json", "tmx", "xliff", "xliff2", "tsv", "xlsx", "html", "ladder", "moses"]
METHODS = {
    "default": "",
    "gale-church": "ratio=1,variance=6.8",
    "moore": "threshold=0.5,training=0.99,rounds=4",
    "yasa": "rare=25,reach=50,skip=5,beam=20,translated=0.3,unrelated=0.09,cognates=0.5,length=0.2,prior=1,null=0.5",
    "maxent-2012": "anchors=0.5,threshold=0,variance=1",
    "maxent-greedy": "anchors=0.9999,families=12345,largest=4",
    "maxent-dp": "anchors=0.9999,families=12345,largest=4,alpha=0.3,beta=0.2",
    "crf": "anchors=0.99999",
    "noa": "length=characters",
    "dcsa": "length=characters,initial=0.1,gamma=-0.05",
}
"""With the defaults of their settings."""

NUMBER = (int, float)
SEVERITY = ("error", "warning", "info", "hint")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def fits(value, shape):
    """A shape is a type, a value, a tuple of choices, a list of its items' shape, or the fields an object must have."""
    if isinstance(shape, tuple):
        return any(fits(value, choice) for choice in shape)
    if isinstance(shape, dict):
        return isinstance(value, dict) and all(key in value and fits(value[key], shape[key]) for key in shape)
    if isinstance(shape, list):
        return isinstance(value, list) and all(fits(item, shape[0]) for item in value)
    return type(value) is shape if isinstance(shape, type) else value == shape


def pairs(links):
    return [(link["source"]["sentences"], link["target"]["sentences"]) for link in links]


def edit(name, old, new):
    text = Path(name).read_text("utf-8")
    assert old in text
    Path(name).write_text(text.replace(old, new), "utf-8")
