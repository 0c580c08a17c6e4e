"""The user's decisions on one translation: links confirmed or forbidden, and findings dismissed."""

from enface.review.decision import Decision, FindingKey
from enface.review.file import REVIEW_SUFFIX, review_path
from enface.review.placing import Placed
from enface.review.review import Review

__all__ = ["REVIEW_SUFFIX", "Decision", "FindingKey", "Placed", "Review", "review_path"]
