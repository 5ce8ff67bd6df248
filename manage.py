#!/usr/bin/env python
"""The `etp` command, for use in a checkout."""

import sys

from etpweb.cli import main

if __name__ == "__main__":
    sys.exit(main())
