"""The product's settings, with their state in a scratch folder. DATABASE_URL is honoured."""

import atexit
import os
import shutil
import tempfile

from polveri.map_services import VARIABLES

os.environ["POLVERI_DATA_DIR"] = tempfile.mkdtemp(prefix="polveri-tests-")
atexit.register(shutil.rmtree, os.environ["POLVERI_DATA_DIR"], ignore_errors=True)
for name in ("REDIS_URL", "POLVERI_PRODUCTION", "POLVERI_S3_URL", "POLVERI_METRICS_TOKEN"):
    os.environ.pop(name, None)
for name in [name for name in os.environ if name.startswith("POLVERI_OIDC_")]:
    del os.environ[name]
# No test reaches a real map service. The servers that tests start inherit this too.
os.environ.update(dict.fromkeys(VARIABLES.values(), ""))

from polveri.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
CACHES = {
    name: {"BACKEND": "django.core.cache.backends.dummy.DummyCache"}
    for name in ("default", "local")
}
WHITENOISE_AUTOREFRESH = True
