"""A draft edition or supplement, taken along by its admin's pages."""

from assessments.review import impact
from factors.models import Draft
from tests.support.pages import Page
from tests.support.review import Person, run_jobs

NAMES = {"id": "prqa-2025", "title-it": "Piano 2025", "title-en": "Plan 2025", "act": "DCR 59"}
ROAD_K = "values-unpaved_road.k.pm10-value"
LOWER = "day_bands-2-thresholds-1-lower"  # 200–249 days, 50–100 m: 174 g/h.


class Drafting:
    def __init__(self, admin=None, base="prqa-2018", **names):
        self.admin = admin or Person("admin", "admin")
        page = self.admin.post("/administration/editions/", copy=base)
        self.url, self.pk = page.url, page.url.split("/")[-2]
        assert page.send(NAMES | names).was_saved

    @property
    def edition(self):
        return Draft.objects.get(pk=self.pk).numbers

    def visit(self, path):
        return self.admin.visit(self.url + path)

    def edit(self, table, cells, reason="Allegato 2 del nuovo piano."):
        return self.visit(f"tables/{table}/").send(cells, reason=reason)

    def previewed(self):
        self.admin.post(self.url + "impact/")
        run_jobs(impact.JOB_KIND)
        return self.visit("publish/")

    def publish(self, **typed):
        return self.previewed().send(typed)


def sent(page, **typed):
    """The form of the page that moves a dossier, by its button «move» if it has one."""
    button = page.root.find(".//button[@name='move']")
    data = typed | ({} if button is None else {"move": button.get("value")})
    return Page(page.client, page.client.post(page.url, data, follow=True))
