"""The words of the findings about areas, receptors and the site."""

from assessments.presentation.findings.wording import Wording
from assessments.services.text import gettext_noop as _

WORDINGS = {
    "area_too_large": Wording(
        _("Area too large for the thresholds"),
        _("The area is {value} across, while the thresholds suit areas under {limit}."),
        _("They were derived for a compact source, which one distance can describe (§2)."),
        _("Split the area into parts, or use a dispersion model."),
        "m",
    ),
    "hours_over_10": Wording(
        _("Longer day than the thresholds assume"),
        _("The area works {value}, while the thresholds assume at most {limit}."),
        _(
            "More hours of emission raise the daily mean at the receptor, so the thresholds may "
            "not be cautious enough (§2)."
        ),
        _("Say why the thresholds still hold, or assess the site specifically."),
        "h/day",
    ),
    "surrounded": Wording(
        _("Receptor surrounded"),
        _("The emitting areas fill {value} of the receptor’s horizon, which is over {limit}."),
        _(
            "The receptor is downwind of a source with most winds, so the thresholds do not apply"
            " (§2, Figure 5)."
        ),
        _("Run a dispersion model, or group the areas apart if they really act separately."),
        "deg",
    ),
    "distance_differs": Wording(
        _("Distance differs from the drawing"),
        _("The distance given from “{area}” is {given}, while the drawing gives {computed}."),
        _("The drawn one is used, and the distance sets the threshold (§2)."),
        _("Correct the drawing, or correct or delete the distance given."),
        "m",
    ),
    "threshold_erratum": Wording(
        _("Doubtful threshold"),
        _(
            "The comparison uses the printed threshold of {lower}, though half of {upper} is "
            "{half}."
        ),
        _(
            "It is probably a misprint, since elsewhere the lower threshold is half the upper "
            "({table})."
        ),
        _("Check that the verdict also holds with {half}, and say so."),
        "g/h",
    ),
    "angle_unverified": Wording(
        _("View angle not verified"),
        _("Several areas emit, and the angle under which the receptor sees them is not known."),
        _("The thresholds apply only up to {limit} (§2, Figure 5)."),
        _("Measure the angle and enter it, or draw the areas and the receptor on the map."),
        "deg",
    ),
    "band_boundary": Wording(
        _("Distance near a band’s edge"),
        _("The distance from “{area}” is {value}, just past the edge at {limit}."),
        _("A few metres less would give a stricter threshold (§2)."),
        _("Check that it is measured to the nearest point of the area."),
        "m",
    ),
    "no_receptor": Wording(
        _("No receptor"),
        {
            "farthest": _(
                "No receptor is listed, so the thresholds for distances over {limit} are used."
            ),
            "stacks": _("No receptor is listed."),
            "only": _("No receptor is listed. The thresholds are the same at any distance."),
        },
        {
            "farthest": _(
                "Emissions are limited even with no home nearby, and a nearer one would lower the "
                "thresholds (§2)."
            ),
            "stacks": _(
                "With stacks only, no threshold depends on it, but nearby homes bear on a stack’s "
                "height (PRQA, §4)."
            ),
            "only": _("Emissions are limited even with no home nearby (§2)."),
        },
        _("Add the nearest homes, or say that there is none."),
        "m",
    ),
    "terrain_not_flat": Wording(
        _("Terrain not flat"),
        _("The site is hilly or mountainous, while the thresholds assume flat ground."),
        _(
            "Slopes and valleys change how dust disperses, so the thresholds may not be cautious "
            "enough (§2)."
        ),
        _("Say why the thresholds still hold, or assess the site specifically."),
    ),
    "background_high": Wording(
        _("High background"),
        _("The PM10 background is {value}, while the thresholds assume about {limit}."),
        _(
            "Less room is left under the air-quality limits, so the thresholds may not be "
            "cautious enough (§2)."
        ),
        _("Say why the thresholds still hold, or assess the site specifically."),
        "ug/m3",
    ),
    "mean_wind_speed": Wording(
        _("One mean wind speed"),
        _("Pile handling is computed with a single wind speed."),
        _(
            "The emission grows faster than the speed, so a mean gives less than the hours that "
            "make it up (§1.3, eq. 3)."
        ),
        _("Use the site’s hourly distribution, or the guideline’s reference wind."),
    ),
}
