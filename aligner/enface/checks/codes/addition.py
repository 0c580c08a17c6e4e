"""`addition`: sentences of the translation with no counterpart. The step of `omission` finds them too.

The keys that only one of two message files has are found in `_keys.py`.
"""

from enface.checks.codes import _keys
from enface.checks.descriptor import Check, Stage, Step

CHECK = Check(
    meaning="A sentence or passage of the translation has no counterpart in the source",
    explanation="Enface found nothing in the source for this text. In documentation, it has often been removed from "
    "the source since.",
    advice="Remove it. If it was added on purpose, dismiss the finding.",
    its_type="addition",
    steps=(Step(_keys.check, Stage.PASSAGES, 35),),
)
