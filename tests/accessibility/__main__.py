"""The sweep of `scripts/accessibility`: find every page as every role, then check each look."""

import argparse
import logging
import os
import shutil
import sys
from collections import defaultdict
from io import StringIO
from pathlib import Path

import django

parser = argparse.ArgumentParser("scripts/accessibility", description=__doc__)
parser.add_argument("routes", nargs="*", help="check only the pages of these routes")
parser.add_argument("--demo", type=Path, help="copy this folder of `polveri demo`, to save time")
arguments = parser.parse_args()

os.environ.pop("DATABASE_URL", None)
os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"  # Scratch data, and no map service.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"  # Playwright runs an event loop.
django.setup()


def main():
    from django.conf import settings
    from django.core.management import call_command

    from tests.accessibility import routes, scenes
    from tests.accessibility.checking import checked
    from tests.accessibility.finding import Finder
    from tests.support.server import started

    logging.disable(logging.WARNING)  # Refusals are what some scenes are for.
    settings.ALLOWED_HOSTS.append("testserver")
    if arguments.demo:
        shutil.copytree(arguments.demo, settings.DATA_DIR, dirs_exist_ok=True)
        settings.SECRET_KEY = (settings.DATA_DIR / "secret-key").read_text().strip()
        call_command("migrate", verbosity=0)
    else:
        print("Making the demo…", flush=True)
        call_command("demo", stdout=StringIO())
    finder, rules = Finder(), defaultdict(list)
    with started(settings.DATA_DIR) as server:
        print("Finding the pages…", flush=True)
        scenes.play(finder)
        visited = {each.route for each in finder.looks} & routes.named()
        looks = [each for each in finder.looks if each.route in (arguments.routes or [each.route])]
        print(f"{finder.answers} pages read, {len(looks)} looks to check…", flush=True)
        for line in (faults := [*finder.failures, *routes.unaccounted(visited)]):
            print(line, flush=True)
        for look, width, found in checked(server.address, looks):
            for rule, where in found:
                rules[rule].append(where)
                print(f"{rule}: {look}, {width} px\n    {' '.join(where.split())}", flush=True)
    print(
        f"{len(visited)} routes visited and {len(routes.EXEMPT)} exempt; {len(looks)} looks, "
        f"{sum(each.is_error for each in looks)} of them errors, each at two widths: "
        f"{sum(map(len, rules.values()))} findings."
    )
    return bool(rules or faults or not looks)


sys.exit(main())
