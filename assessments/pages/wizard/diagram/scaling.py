"""The page that shows what the flows downstream would become, and applies it."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from assessments.drafts.entry import Entry
from assessments.pages.shared.access import in_workspace, is_preview
from assessments.pages.shared.document_form import DocumentForm
from assessments.pages.shared.form_page import form_page
from assessments.pages.shared.frame import Context
from assessments.pages.wizard.diagram.offer import earlier_masses, scaling_of
from assessments.pages.wizard.forms.flows import end_names, flow_name
from assessments.services.scaling import NotScalable, Scaling, in_proportion
from assessments.workspace.dossier import Workspace
from assessments.workspace.notices import Notice
from polveri.web.conflicts import token_of
from polveri.web.forms import Part

_STEP = 4


class ScalingForm(DocumentForm):
    """A source with a quantity of its own keeps it, unless its box is ticked."""

    def __init__(self, workspace: Workspace, data: QueryDict | None, scaling: Scaling) -> None:
        self.scaling = scaling
        self.rates: dict[str, tuple[Entry, float]] = {}
        super().__init__(workspace, data)

    def build(self) -> list[Part]:
        names = end_names(self.workspace)
        for source in self.document["sources"]:
            rate, inflow = source.get("rate", {}), self.scaling.inflows.get(source["id"])
            if inflow and rate.get("value") and "unit" in rate:
                counted = self.workspace.activities.of(source).counted
                if (value := in_proportion(rate["value"], inflow)) is not None:
                    label = _("{source}: from {old} to {new}").format(
                        source=names[source["id"]],
                        old=self.writer.exact(rate["value"], rate["unit"], counted),
                        new=self.writer.exact(value, rate["unit"], counted),
                    )
                    name = f"rate-{source.pk}"
                    self.fields[name] = forms.BooleanField(label=label, required=False)
                    self.rates[name] = source, value
        return list(self.rates)

    def make_token(self) -> str:
        return token_of([source["rate"] for source, _value in self.rates.values()], {})

    def write(self) -> None:
        for index, mass in self.scaling.masses.items():
            self.document["flows"][index]["mass_Mg_h"] = mass
        for name, (source, value) in self.rates.items():
            if self.cleaned_data[name]:
                source["rate"]["value"] = value


@in_workspace
def scale(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    back, onward = workspace.url("step", _STEP), request.GET.get("next", "")
    if not (onward.startswith(workspace.url("dossier")) and onward.isprintable()):
        onward = back
    if not (was := earlier_masses(workspace, request.GET)):
        if is_preview(request):
            return HttpResponse(status=409)
        messages.info(request, _("The flows have changed since: there is nothing to scale."))
        return redirect(back)
    try:
        scaling = scaling_of(workspace, was)
    except NotScalable:
        text = _("The flows downstream cannot be scaled in proportion: check their balance.")
        messages.warning(request, text)
        return redirect(back)

    def extras(workspace: Workspace, notices: list[Notice]) -> Context:
        flows = workspace.document["flows"]
        typed = [(flow, was[flow.pk], flow["mass_Mg_h"]) for flow in flows if flow.pk in was]
        scaled = [(flows[at], flows[at]["mass_Mg_h"], new) for at, new in scaling.masses.items()]
        return {
            "onward": onward,
            "typed": _rows(workspace, typed),
            "scaled": _rows(workspace, scaled),
            "totals": _totals(workspace, scaling),
        }

    def make_form(workspace: Workspace, data: QueryDict | None) -> ScalingForm:
        return ScalingForm(workspace, data, scaling)

    return form_page(
        request, workspace, "diagram/scale", _STEP, make_form, lambda f: onward, extras
    )


def _rows(workspace: Workspace, changes: list[tuple[Entry, float, float]]) -> list[tuple[str, ...]]:
    names, exact = end_names(workspace), workspace.writer.exact
    return [(flow_name(flow, names), exact(old), exact(new)) for flow, old, new in changes]


def _totals(workspace: Workspace, scaling: Scaling) -> list[str]:
    """The site's PM10 as it is, and with the flows scaled in a copy of the dossier."""
    after = workspace.as_stored()
    ScalingForm(after, QueryDict(), scaling).apply()
    totals = (each.draft.assessment.total.pm10_g_h for each in (workspace, after))
    return [workspace.writer.amount(total, "g/h") for total in totals]
