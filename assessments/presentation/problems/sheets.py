"""What can be wrong with a dossier's workbook, or with pasted rows."""

from assessments.services.text import gettext_noop as _

MESSAGES = {
    "stale_preview": _("The preview is no longer valid. Upload the file again."),
    "sheet_damaged": _("The workbook is damaged or protected. Save it again as .xlsx."),
    "sheet_old_format": _(
        "This is an old or password-protected Office file. Save it as .xlsx or .ods, with no "
        "password."
    ),
    "sheet_foreign": _(
        "This is not a dossier’s workbook. Start from one that Polveri wrote, or from the empty "
        "template."
    ),
    "sheet_large": _("There are too many rows or columns for a dossier."),
    "sheet_no_headings": _("The row of headings is missing: restore it from the template."),
    "sheet_gone": _(
        "This sheet held values, and cannot be found. To remove them, keep the sheet and delete "
        "its rows."
    ),
    "sheet_column_gone": _(
        "This heading had values, and cannot be found. To remove them, keep the heading and "
        "empty its cells."
    ),
    "sheet_heading": _(
        "“{value}” is not a known heading. Write “{heading}”, with the values in that unit, or "
        "give it quite another name to have it ignored."
    ),
    "sheet_twice": _("This is given twice: see also {cell}."),
    "sheet_unit": _("The unit cannot be changed: convert the value to {unit}."),
    "sheet_error_cell": _("The formula in this cell gives an error, or has not been calculated."),
    "sheet_not_a_number": _("“{value}” is not a number."),
    "sheet_not_whole": _("“{value}” is not a whole number."),
    "sheet_ambiguous": _("“{value}” could be {thousands} or {decimal}. Write it as one of these."),
    "sheet_became_date": _(
        "The spreadsheet has made a date of this cell. Format it as text, and type it again."
    ),
    "sheet_yes_or_no": _("Write yes or no."),
    "sheet_not_for_kind": _("This value does not go with the kind that was chosen: remove it."),
    "sheet_no_item": _("There is no “{value}” in the sheet “{sheet}”."),
    "sheet_column_needed": _("This column is needed, even if some of its cells are empty."),
    "sheet_no_rows": _("There is no row with values."),
    "sheet_too_wide": _("There are more columns than the table has. Copy the headings too."),
    "sheet_open_quote": _("The quotation marks in this row are not paired."),
}
