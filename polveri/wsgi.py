"""The web application."""

import gc
import os

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

os.environ["DJANGO_SETTINGS_MODULE"] = "polveri.settings"
application = get_wsgi_application()
_ = get_resolver().url_patterns  # Import the views now, not during the first request.

# A large dossier's page makes many short-lived objects. Without this, a full collection over the
# imported modules and the remembered dossiers would stall every few pages. Young collections are
# rare too, since what a request holds during one is then kept until a full one.
gc.freeze()
gc.set_threshold(20_000, 2, 300)
