"""What the preview's page shows around its form."""

from django.utils.translation import gettext as _

from assessments.exchange.gis.survey import LISTED_SHAPES, Survey
from assessments.pages.shared.frame import Context
from assessments.pages.wizard.gis.form import ImportForm
from assessments.pages.wizard.gis.picture import picture_of
from assessments.pages.wizard.gis.roles import new_roles
from assessments.services.geometry.systems import system_label


def preview_context(form: ImportForm, survey: Survey) -> Context:
    frames = []
    for frame in form.frames:
        whereabouts, is_odd = frame.whereabouts(form.reading(frame))
        doubt = frame.placement.doubt
        frames.append(
            {
                "frame": frame,
                "field": form[frame.name],
                "confirmation": form[f"{frame.name}-confirmed"] if doubt else None,
                "has_doubt": bool(doubt),
                "has_utm": doubt != "swapped"
                and any(each.system == "EPSG:23032" for each in frame.placement.readings),
                "whereabouts": whereabouts,
                "is_odd": is_odd,
            }
        )
    return {
        "form": form,
        "frames": frames,
        "picture": picture_of(form),
        "system": system_label(form.local.system),
        "roles": new_roles(),
        "omissions": _omissions(form, survey),
        "most_listed": LISTED_SHAPES,
        "listed": {layer.key for layer in form.listed},
    }


def _omissions(form: ImportForm, survey: Survey) -> list[tuple[str, int]]:
    reasons = {
        "empty": _("Features with no shape, length or surface"),
        "annotation": _("Texts, dimensions and print layouts"),
        "unsupported": _("Images, 3D solids and other objects that cannot be read"),
        "link": _("Links to other files, which are never opened"),
        "view": _("Views and virtual tables, which are never opened"),
        "file": _("Files in other formats, and archives within the archive"),
    }
    counts = [(reasons[reason], count) for reason, count in survey.omitted.items()]
    strays = _("Shapes far from the others, or in coordinates that fit no system")
    return [*counts, (strays, form.strays)] if form.strays else counts
