"""What can be wrong with a map’s background."""

from assessments.services.text import gettext_noop as _

MESSAGES = {
    "site_plan_unreadable": _(
        "The picture is damaged, or is not a TIFF, JPEG or PNG. Export a PDF, DWG or ECW as a "
        "GeoTIFF first."
    ),
    "site_plan_too_large": _(
        "The picture has more than {limit} million pixels. Crop it to the site, or export it at "
        "a lower resolution."
    ),
    "site_plan_not_colours": _(
        "The file holds measurements, such as heights, and not colours. Export it as a rendered "
        "image, with 8 bits a channel."
    ),
    "site_plan_flat": _("The georeference gives the picture no width or no height."),
    "site_plan_one_picture": _(
        "Choose one picture, with its world file and its .prj if it has them."
    ),
    "site_plan_not_placed": _(
        "The picture does not say where it lies. Choose it together with its world file (.tfw, "
        ".jgw, .pgw or .wld), or use a GeoTIFF."
    ),
    "site_plan_other_name": _("“{name}” belongs to another picture: the two names must match."),
    "site_plan_warped": _(
        "The GeoTIFF has only control points, which need it to be warped. Rectify it in a GIS."
    ),
    "site_plan_elsewhere": _("In the system {value} the site plan does not lie in Italy."),
    "world_file_lines": _("{name}: a world file has six numbers, one a line. This has {count}."),
    "world_file_number": _("{name}, line {line}: “{value}” is not a number."),
    "wms_nothing_drawn": _("Draw the site first: the background is cut to the map’s sheets."),
    "wms_nowhere": _("The drawing is in local coordinates, which no map service can place."),
    "wms_off": _("This map service is switched off on this server."),
    "wms_unreachable": _("The map service at {host} cannot be reached. Try again later."),
    "wms_slow": _("The map service at {host} took too long to answer. Try again later."),
    "wms_status": _("The map service at {host} answered with error {status}. Try again later."),
    "wms_moved": _(
        "The map service at {host} points to another address, which is not followed. The "
        "administrator must update the setting."
    ),
    "wms_refused": _("The map service at {host} refused the request: “{reason}”."),
    "wms_no_picture": _("The map service at {host} did not send the picture that was asked for."),
    "wms_blank": _(
        "The map service at {host} sent a blank picture: it has nothing for this place at this "
        "scale. Try another one."
    ),
}
