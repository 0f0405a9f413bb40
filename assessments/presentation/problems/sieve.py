"""What can be wrong with a sieve analysis."""

from assessments.services.text import gettext_noop as _

MESSAGES = {
    "sieve_twice": _("The sieve of {value} mm is listed twice."),
    "sieve_missing": _(
        "The 75 µm sieve (0.075 mm, or 200 mesh) is missing, and silt is what passes it."
    ),
    "sieve_no_fines": _("No mass passes the 75 µm sieve, and silt must be greater than 0."),
    "sieve_differs": _(
        "The sieve analysis gives {value} %. State that figure, or remove the analysis."
    ),
}
