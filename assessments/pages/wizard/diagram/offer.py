"""The offer to scale the flows downstream. Its address holds it, so nothing is stored for it."""

import hashlib
import json
from urllib.parse import urlencode

from django.http import QueryDict

from assessments.services import limits
from assessments.services.scaling import NotScalable, Scaling, scale_downstream
from assessments.workspace.dossier import Workspace


def offer_url(workspace: Workspace, was: dict[int, float], onward: str) -> str:
    """Where a save leads. `was` has the earlier mass of each flow that it changed, by its row."""
    try:
        if not was or not scaling_of(workspace, was).masses:
            return onward
    except NotScalable:
        pass  # The offer's page says so.
    query = {"was": [f"{pk}:{mass!r}" for pk, mass in was.items()], "at": _digest(workspace)}
    return f"{workspace.url('flows_scale')}?{urlencode(query | {'next': onward}, doseq=True)}"


def earlier_masses(workspace: Workspace, query: QueryDict) -> dict[int, float]:
    """Empty once the flows have changed again, so that an offer can never be applied twice."""
    try:
        pairs = [each.split(":") for each in query.getlist("was")]
        was = {int(pk): float(mass) for pk, mass in pairs}
    except ValueError:
        return {}
    rows = {flow.pk for flow in workspace.document["flows"]}
    is_sound = all(pk in rows and 0 <= mass <= limits.LARGEST for pk, mass in was.items())
    return was if is_sound and query.get("at") == _digest(workspace) else {}


def scaling_of(workspace: Workspace, was: dict[int, float]) -> Scaling:
    rows = enumerate(flow.pk for flow in workspace.document["flows"])
    by_index = {index: was[pk] for index, pk in rows if pk in was}
    return scale_downstream(workspace.draft.assessment.dossier.flows, by_index, workspace.edition)


def _digest(workspace: Workspace) -> str:
    flows = [(f.pk, f["from"], f["to"], float(f["mass_Mg_h"])) for f in workspace.document["flows"]]
    return hashlib.sha256(json.dumps(flows).encode()).hexdigest()[:12]
