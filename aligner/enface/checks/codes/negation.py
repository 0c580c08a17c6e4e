"""`negation`: one side denies what the other states. The step of `meaning` finds it."""

from enface.checks.descriptor import Check

CHECK = Check(
    meaning="One side denies what the other states",
    explanation="One side has a negation, such as “not” or a negative form of a verb, for which the other has nothing.",
    advice="Compare the marked words. If the translation says the same in other words, dismiss the finding.",
    its_type="mistranslation",
    steps=(),
)
