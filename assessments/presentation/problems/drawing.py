"""What can be wrong with shapes and coordinates."""

from assessments.services.text import gettext_noop as _

MESSAGES = {
    "needs_crs": _("A dossier with a drawing needs its coordinate system, such as EPSG:3003."),
    "unknown_crs": _("“{value}” is not the EPSG code of a map’s system, such as EPSG:3003."),
    "outside_crs": _("The coordinates do not fit the system “{value}”, or x and y are swapped."),
    "far_away": _("It lies over 1000 km from the rest: check the system and the order of x and y."),
    "no_extent": _("The shape has no length or no surface."),
    "self_crossing": _("The outline crosses itself, or a hole lies outside it."),
    "too_many_vertices": _("The drawing has more than {limit} vertices."),
    "too_many_parts": _("Splitting gives more than {limit} parts."),
}
