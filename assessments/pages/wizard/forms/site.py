"""The forms about the whole site: steps 1 and 2, rain, what the thresholds assume, practices."""

from typing import Any

from django import forms
from django.core.validators import validate_email
from django.utils.translation import gettext as _
from stdnum.it import codicefiscale, iva

from assessments.pages.shared.document_form import DocumentForm
from assessments.pages.wizard.forms.shared import check_months, origin_fields, schedule_fields
from assessments.presentation.inventory import SNAP_NAMES
from assessments.presentation.municipalities import municipalities, municipality_name
from assessments.services.schema.dossier import Dossier
from assessments.services.schema.fields import declared
from assessments.services.schema.schedule import Schedule
from assessments.services.schema.site import Applicant, Site
from assessments.services.schema.statements import PRACTICES, Practices
from assessments.workspace.editions import choices_of
from factors.shipped import SHIPPED_IDS
from polveri.web.fields import choice_field
from polveri.web.forms import Part, row, section


class ActivityForm(DocumentForm):
    """Only the shipped editions, which have the same factors, are exchanged here.

    Any other choice is left in `moving_to`, for the page that shows what a move would change.
    """

    can_wait = True
    moving_to = ""

    def build(self) -> list[Part]:
        choices = choices_of(self.workspace)
        help_text = _("With another edition, you first see what would change.")
        if {key for key, _title in choices} == set(SHIPPED_IDS):
            help_text = _("The two editions differ only in the formula for blasting.")
        elif set(SHIPPED_IDS) < {key for key, _title in choices}:
            help_text = _(
                "Those of 2009 and 2018 differ only in the formula for blasting. For any other "
                "move, you first see what would change."
            )
        edition = choice_field(_("Edition of the method"), choices, help_text=help_text)

        def applicant(*names: str) -> Part:
            return row(*(self.declare(Applicant, name, "applicant") for name in names))

        snap = self._snap()
        return [
            *self.rest_at(1, *declared(Dossier)),
            section(
                _("Applicant"),
                applicant("name"),
                applicant("tax_code", "vat_number"),
                applicant("address", "pec"),
                *self.rest_at(1, "applicant"),
            ),
            section(
                _("Site"),
                row(self.declare(Site, "name", "site"), self._municipality()),
                row(self.declare(Site, "material", "site"), self.declare(Site, "cadastre", "site")),
                *self.rest_at(1, "site"),
            ),
            section(_("Method"), row(self.add(edition, "edition"), snap)),
            *self.rest_at(1),
        ]

    def _municipality(self) -> str:
        known = dict(municipalities("Toscana"))
        if stored := self.document.get("site", {}).get("municipality_code"):
            known[stored] = municipality_name(stored)
        choices = sorted(known.items(), key=lambda pair: pair[1].casefold())
        field = choice_field(_("Municipality"), choices, blank=_("Choose…"))
        return self.add(field, "site", "municipality_code")

    def _snap(self) -> str:
        known = {code: _(name) for code, name in SNAP_NAMES.items()}
        codes = dict.fromkeys([*known, *filter(None, [self.document.get("site", {}).get("snap")])])
        field = choice_field(
            _("SNAP activity"),
            [(code, f"{code} {known.get(code, '')}") for code in codes],
            help_text=_("For the regional inventory of emissions. It changes no figure."),
            initial=Site.model_fields["snap"].default,
            required=False,
        )
        return self.add(field, "site", "snap")

    def may_wait(self, name: str) -> bool:
        return name != "edition"

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        checks = {
            "applicant-tax_code": (codicefiscale.is_valid, _("This is not a valid tax code.")),
            "applicant-vat_number": (iva.is_valid, _("This is not a valid Italian VAT number.")),
            "applicant-pec": (_is_email, _("This is not an email address.")),
        }
        for name, (is_valid, message) in checks.items():
            # What an uploaded file brought is left alone.
            if cleaned.get(name) and name in self.changed_data and not is_valid(cleaned[name]):
                self.add_error(name, message)
        return cleaned

    def write(self) -> None:
        own, chosen = self.workspace.edition.id, self.cleaned_data["edition"]
        if chosen != own and not {own, chosen} <= set(SHIPPED_IDS):
            self.moving_to, self.cleaned_data["edition"] = chosen, own
        super().write()
        named = self.workspace.standings[self.document["edition"]].numbers
        self.workspace.edition = self.workspace.edition.replacing(named)


def _is_email(text: str) -> bool:
    try:
        validate_email(text)
    except forms.ValidationError:
        return False
    return True


class ScheduleForm(DocumentForm):
    can_wait = True

    def build(self) -> list[Part]:
        return [*schedule_fields(self, Schedule), *self.rest_at(2)]

    def clean(self) -> dict[str, Any]:
        super().clean()
        check_months(self)
        return self.cleaned_data


class RainForm(DocumentForm):
    def build(self) -> list[Part]:
        days = self.declare(Site, "rain_days", "site")
        least = self.writer.exact(self.workspace.edition.number("limit.rain_day_mm"), "mm")
        lead = _("Days with at least {least} of rain.").format(least=least)
        self.fields[days].help_text = f"{lead} {self.fields[days].help_text}"
        origin = origin_fields(self, "rain_days", _("Origin"), days)
        return [section(_("Rain"), row(days), origin), *self.rest_at(9)]


class ConditionsForm(DocumentForm):
    def build(self) -> list[Part]:
        terrain = self.declare(Site, "terrain", "site")
        background = self.declare(Site, "background_pm10_ug_m3", "site")
        return [
            section(
                _("Conditions of the site"),
                row(terrain, background),
                origin_fields(
                    self, "background_pm10_ug_m3", _("Origin of the background"), background
                ),
                origin_fields(self, "distances", _("Origin of the distances")),
                *self.rest_at(11),
            )
        ]


class PracticesForm(DocumentForm):
    def build(self) -> list[Part]:
        adopted = forms.MultipleChoiceField(
            label=_("Good practice that the site follows"),
            choices=[(key, self.writer.gettext(name)) for key, name in PRACTICES],
            required=False,
            widget=forms.CheckboxSelectMultiple({"data-wide": True}),
        )
        return [
            self.add(adopted, "practices", "adopted"),
            self.declare(Practices, "other", "practices"),
            section(
                _("Measures under D.Lgs. 152/2006, Part Five, Annex V, Part I"),
                *self.rest_of(Practices, "practices"),
            ),
            *self.rest_at("practices"),
        ]
