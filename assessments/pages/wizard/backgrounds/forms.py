"""The forms of the backgrounds' pages."""

from typing import TYPE_CHECKING, Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext as _

from assessments.exchange.guess_crs import Fit, propose_systems, reading_of
from assessments.presentation.problems import problem_message
from assessments.presentation.writer import Writer
from assessments.services.geometry.systems import SYSTEMS, canonical, is_system, system_label
from assessments.services.problems import Problem
from assessments.services.schema.statements import BACKGROUNDS
from assessments.workspace.dossier import Workspace
from polveri.web.fields import PlainForm, choice_field
from polveri.web.uploads import UploadsField

if TYPE_CHECKING:
    from assessments.exchange.rasters.site_plan import SitePlan

MAX_BYTES = 100 * 1024 * 1024


class ScaleForm(PlainForm):
    def build(self) -> dict[str, forms.Field]:
        label, blank = _("Scale of the map"), _("The one that needs fewest sheets")
        scales = [(2000, "1:2000"), (5000, "1:5000")]
        return {"scale": choice_field(label, scales, blank=blank, coerce=int, required=False)}


class ServiceForm(forms.Form):
    def __init__(self, writer: Writer, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        choices = [(name, writer.choice(name, BACKGROUNDS)) for name in settings.MAP_SERVICES]
        self.fields["service"] = choice_field(_("Map to fetch"), choices)


class SitePlanForm(forms.Form):
    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        advice = _(
            "A GeoTIFF, or a TIFF, JPEG or PNG together with its world file and any .prj: "
            "select them all at once, or zip them. Up to {limit} MB."
        )
        self.fields["files"] = UploadsField(
            _("Files of the site plan"), MAX_BYTES, help_text=advice, allow_empty_file=True
        )

    def clean_files(self) -> dict[str, bytes]:
        return {each.name: each.read() for each in self.cleaned_data["files"]}


class PlacingForm(forms.Form):
    """The system that the files state comes first. Else the likeliest, for the user to confirm."""

    def __init__(self, workspace: Workspace, site_plan: "SitePlan", *args: Any) -> None:
        super().__init__(*args)
        self._workspace, self._site_plan = workspace, site_plan
        site = workspace.document.get("site", {})
        town, own = site.get("municipality_code"), site.get("crs")
        own = canonical(own) if is_system(own) else None
        proposals = propose_systems(*site_plan.centre, town, own)
        likely = [each.system for each in proposals if not each.swapped]
        self.seems_swapped = bool(proposals) and not likely
        systems = dict.fromkeys(filter(None, [site_plan.system, *likely, own, *SYSTEMS]))
        self._fits = {system: reading_of(*site_plan.centre, system, town).fit for system in systems}
        self.is_doubtful = bool(site_plan.system and likely) and (
            self._fits[next(iter(systems))] < proposals[0].fit
        )
        places = {
            Fit.MUNICIPALITY: _("it lies in the site’s municipality"),
            Fit.TUSCANY: _("it lies in Tuscany"),
            Fit.ITALY: _("it lies outside Tuscany"),
            Fit.ELSEWHERE: _("it lies outside Italy"),
        }
        self.fields["system"] = choice_field(
            _("Coordinate system of the site plan"),
            [(s, f"{system_label(s)}: {places[fit]}") for s, fit in self._fits.items()],
        )
        self.fields["credit"] = forms.CharField(
            label=_("Source of the site plan"),
            help_text=_("Who surveyed or drew it, and when. It is printed on the map."),
            max_length=200,
            required=False,
        )

    def clean_system(self) -> str:
        system: str = self.cleaned_data["system"]
        if self._fits[system] == Fit.ELSEWHERE and not self._lies_under_the_drawing(system):
            problem = Problem((), "site_plan_elsewhere", {"value": system})
            raise forms.ValidationError(problem_message(problem, self._workspace.writer))
        return system

    def clean_credit(self) -> str:
        return " ".join(
            "".join(c if c.isprintable() else " " for c in self.data.get("credit", "")).split()
        )

    def _lies_under_the_drawing(self, system: str) -> bool:
        """A survey in its own coordinates has no place on Earth, but the drawing shares them."""
        import numpy as np

        from assessments.exchange.rasters.footprint import Footprint

        dossier = self._workspace.draft.assessment.dossier
        points = [p[:2] for area in dossier.areas if area.geometry for p in area.geometry.rings[0]]
        if not points or canonical(dossier.site.crs or "") != system:
            return False
        places = Footprint(self._site_plan.corners, system).fractions(np.array(points), system)
        return bool(((places >= 0) & (places <= 1)).all(axis=1).any())
