"""One dossier's neighbours, as one officer asks for them."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from uuid import UUID

from django.utils.translation import gettext as _

from assessments.neighbours.sites import Filed, Site, sites_in, sites_within
from assessments.presentation.search import folded
from assessments.services.figures import Figures
from assessments.services.neighbours.ground import Ground, Layout
from assessments.services.neighbours.joint import Joint, Neighbourhood
from assessments.services.neighbours.outline import Outline, bounds_of, widened
from polveri.accounts.models import User

DEFAULT_RADIUS_M = 500


@dataclass
class Neighbour:
    """`distances` are from the receptors that have it within the radius, by their ids."""

    site: Site
    layouts: list[Layout]
    distances: dict[str, float]
    shares_ground: bool
    is_counted: bool


class Survey:
    """`switched` are the keys of the sites that the officer leaves out, or counts after all."""

    def __init__(
        self,
        figures: Figures,
        dossier: UUID,
        user: User,
        radius_m: float = DEFAULT_RADIUS_M,
        switched: Collection[str] = (),
    ) -> None:
        self.figures, self.radius_m, self._asker = figures, radius_m, (dossier, user)
        box = bounds_of(figures.dossier.receptors, figures.dossier.site.crs)
        self._found = sites_within(widened(box, radius_m), dossier, user) if box else []
        layouts = {site.key: [_layout(site, each) for each in site.filed] for site in self._found}
        self.ground = Ground(figures, layouts)
        self._around = Neighbourhood(self.ground, radius_m)
        near = [site for site in self._found if site.key in self._around.near]
        self.neighbours = [self._neighbour(s, layouts[s.key], s.key in switched) for s in near]
        self.neighbours.sort(key=lambda each: min(each.distances.values()))

    def _neighbour(self, site: Site, layouts: list[Layout], is_switched: bool) -> Neighbour:
        """The same firm on the same ground is this very site, filed as another dossier."""
        shares_ground = self.ground.shares_ground(site.key)
        firms = site.latest.case.applicant, self.figures.dossier.applicant.name
        is_same_firm = folded(firms[0]) == folded(firms[1])
        is_counted = site.is_barred or (shares_ground and is_same_firm) == is_switched
        return Neighbour(site, layouts, self._around.near[site.key], shares_ground, is_counted)

    @cached_property
    def joints(self) -> list[Joint]:
        return self._around.compare([each.site.key for each in self.neighbours if each.is_counted])

    @property
    def drawn(self) -> Figures:
        return self._around.figures(self.joints)

    @property
    def is_whole(self) -> bool:
        """Whether the ground around every receptor could be searched."""
        return 0 < len(self.ground.receptors) == len(self.figures.dossier.receptors)

    @cached_property
    def uncertain(self) -> list[Site]:
        """The sites that may be near, though that cannot be told."""
        code = self.figures.dossier.site.municipality_code
        sites = sites_in(code, *self._asker, unplaced_only=self.is_whole)
        sites += [site for site in self._found if site.key not in self.ground.phases]
        return list({s.key: s for s in sites if s.key not in self._around.near}.values())


def _layout(site: Site, filed: Filed) -> Layout:
    outline = Outline.model_validate_json(filed.footprint.outline)
    if not site.is_barred:
        return Layout(str(filed.case), filed.footprint.site_name, outline)
    nameless = [
        each.model_copy(update={"area": each.area.model_copy(update={"name": ""})})
        for each in outline.emitters
    ]
    name = _("A site that you cannot review")
    return Layout("–", name, outline.model_copy(update={"emitters": nameless}))
