"""Real faults: one thing that a person corrected in a machine's translation, put back into the corrected one."""

from difflib import SequenceMatcher
from random import Random

from enface.meaning.training.sentences import Edit, Sentence
from enface.meaning.training.usage import Usage

_LONGEST = 3


def uncorrected(sentence: Sentence, draft: Sentence, usage: Usage, random: Random) -> Edit | None:
    """Only a name that was changed, or words that were missing: other corrections are too often a matter of style."""
    found = []
    named = {at for name in sentence.names for at in name}
    for step, start, stop, first, last in SequenceMatcher(None, sentence.lowered, draft.lowered).get_opcodes():
        lost = [at for at in range(start, stop) if usage.is_content(sentence.lowered[at])]
        if not lost or any(sentence.lowered[at][:3] in draft.text.lower() for at in lost):
            continue
        if step == "delete" and len(lost) > 1:
            found.append(sentence.replace(range(start, stop), "", "partial"))
        elif step == "replace" and max(stop - start, last - first) <= _LONGEST and named.issuperset(lost):
            found.append(sentence.replace(range(start, stop), draft.of(range(first, last)), "name"))
    return random.choice(found) if found else None
