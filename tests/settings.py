"""The product's settings, with their state in a scratch folder. DATABASE_URL is honoured."""

import atexit
import os
import shutil
import tempfile

from polveri.map_services import VARIABLES

os.environ["POLVERI_DATA_DIR"] = tempfile.mkdtemp(prefix="polveri-tests-")
atexit.register(shutil.rmtree, os.environ["POLVERI_DATA_DIR"], ignore_errors=True)
os.environ.pop("REDIS_URL", None)
os.environ.pop("POLVERI_PRODUCTION", None)
# No test reaches a real map service. The servers that tests start inherit this too.
os.environ.update(dict.fromkeys(VARIABLES.values(), ""))

from polveri.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
CACHES = {"default": {"BACKEND": "django.core.cache.backends.dummy.DummyCache"}}
WHITENOISE_AUTOREFRESH = True
