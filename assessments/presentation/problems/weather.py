"""What can be wrong with a weather file, and with any archive."""

from assessments.services.text import gettext_noop as _

MESSAGES = {
    "archive_too_large": _("The archive unpacks to more than {limit} MB."),
    "archive_too_many": _("The archive holds more than {limit} files."),
    "archive_damaged": _(
        "The archive is damaged, has a password, or is compressed in an unusual way."
    ),
}
