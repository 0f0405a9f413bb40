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
    "not_coordinates": _(
        "Line {line}: “{value}” is not a pair of coordinates, such as 1657000 4843000 or "
        "43.7231 10.9513."
    ),
    "ambiguous_coordinate": _(
        "Line {line}: “{value}” can be read in two ways. Leave out the mark of the thousands, or "
        "add a decimal."
    ),
    "needs_one_point": _("Give one point only, on one line."),
    "too_few_vertices": _("A line needs two different points, an outline or a hole three."),
    "hole_in_line": _("Only an outline can have a hole."),
    "degrees_for_metres": _("These are degrees: choose the system {system}."),
    "axes_swapped": _("The coordinates seem swapped: give east first, and then north."),
    "other_system": _("In this system the point is far from the site. It would fit in {system}."),
    "stray_vertex": _("Line {line}: the point lies {value} km from the rest of the drawing."),
}
