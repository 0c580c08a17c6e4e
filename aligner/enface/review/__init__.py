"""The user's decisions on one translation: links confirmed or forbidden, and findings dismissed."""

from enface.review.chosen import choose_source, chosen_source
from enface.review.decision import Decision, FindingKey
from enface.review.file import REVIEW_SUFFIX, review_path
from enface.review.moving import follow_renames
from enface.review.placing import Placed
from enface.review.review import Review

__all__ = [
    "REVIEW_SUFFIX",
    "Decision",
    "FindingKey",
    "Placed",
    "Review",
    "choose_source",
    "chosen_source",
    "follow_renames",
    "review_path",
]
