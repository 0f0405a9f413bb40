#!/usr/bin/env python3
"""The same as the `polveri` command."""

from polveri.cli import main

if __name__ == "__main__":
    main()
