"""What a test needs of the machine. Without it the test is skipped, but in CI it fails."""

import os
import shutil

import pytest


def lacking(what):
    (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"This test needs {what}.")


def program(name):
    return shutil.which(name) or lacking(f"`{name}` on the PATH")
