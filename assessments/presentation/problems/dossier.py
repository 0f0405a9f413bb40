"""What can be wrong with a dossier file and its fields."""

from assessments.services.text import gettext_noop as _

MESSAGES = {
    # The file.
    "unreadable": _("The file cannot be read: {reason}."),
    "file_too_large": _("The file is larger than {limit} MB."),
    "empty_file": _("The file is empty."),
    "not_json": _("This is not a dossier in JSON."),
    "bad_json": _("The JSON is not valid at line {line}, column {column}."),
    "too_deep": _("The JSON is nested too deeply to be a dossier."),
    "too_intricate": _("The file holds more than {limit} lists and objects."),
    "too_many_errors": _("The file has more than {limit} errors, which are too many to list."),
    "pdf_too_intricate": _("This PDF unpacks to too much data, or holds too many objects."),
    "encoding": _("The text is not UTF-8, and line {line} is unclear. Save the file as UTF-8."),
    "repeated_key": _("This field is given twice."),
    "foreign_pdf": _(
        "This PDF holds no dossier: it is not a report made by Polveri. To check its figures, "
        "type them in the page “Check a paper report” of the web application, at /checks/."
    ),
    "damaged_pdf": _("This PDF is damaged or protected, and cannot be read."),
    "not_a_dossier": _("This is not a Polveri dossier: “format” must be “{value}”."),
    "unknown_version": _("This release reads version {limit} of the format only."),
    # Its edition.
    "unknown_edition": _(
        "The edition “{value}” does not come with Polveri. Download it from the catalogue of the "
        "installation that published it, and add --edition FILE."
    ),
    "bad_embedded_edition": _("The edition inside this PDF is damaged, and cannot be used."),
    "foreign_edition": _(
        "The report was made under the edition “{value}”, which this installation does not have. "
        "The command “polveri assess” recomputes it. To work on it here, an admin must publish "
        "that edition."
    ),
    "edition_differs": _(
        "The report was made under an edition called “{value}” whose numbers are not those of "
        "this installation’s “{value}”. The command “polveri assess” recomputes it with its own."
    ),
    # Its supplements.
    "unknown_supplement": _(
        "The supplement “{value}” does not come with Polveri. Download it from the catalogue of "
        "the installation that published it, and add --supplement FILE."
    ),
    "bad_embedded_supplement": _("A supplement inside this file is damaged, and cannot be used."),
    "foreign_supplement": _(
        "The report was made with the supplement “{value}”, which this installation does not "
        "have. The command “polveri assess” recomputes it. To work on it here, an admin must "
        "publish that supplement."
    ),
    "supplement_differs": _(
        "The report was made with a supplement called “{value}” whose numbers are not those of "
        "this installation’s “{value}”. The command “polveri assess” recomputes it with its own."
    ),
    # One field.
    "missing": _("This field is required."),
    "blank": _("This field is required."),
    "unknown_field": _("Unknown field."),
    "invalid": _("This value is not valid."),
    "choice": _("“{value}” is not one of the allowed values."),
    "number_expected": _("A number is expected, without quotes and with a decimal point."),
    "integer_expected": _("A whole number is expected, without quotes."),
    "text_expected": _("Text in quotes is expected."),
    "boolean_expected": _("Either true or false is expected."),
    "list_expected": _("A list is expected."),
    "object_expected": _("An object in braces is expected."),
    "finite_number": _("A finite number is expected."),
    "greater_than": _("It must be greater than {limit}."),
    "greater_than_equal": _("It must be at least {limit}."),
    "less_than_equal": _("It must be at most {limit}."),
    "too_small": _("It is too close to zero."),
    "too_long": _("It may have at most {limit} items."),
    "too_short": _("It needs at least {limit} items."),
    "string_too_long": _("It may have at most {limit} characters."),
    "unprintable": _("The text holds a control character."),
    "istat_code": _(
        "The six digits of the municipality’s ISTAT code are expected, such as “048017”."
    ),
    "date": _("A date such as 2024-12-31 is expected."),
    # Between fields.
    "duplicate": _("“{value}” is already in use."),
    "unknown_area": _("There is no area “{value}”."),
    "unknown_source": _("There is no source “{value}”."),
    "one_of": _("Give either this or “{other_field}”."),
    "not_both": _("Give either this or “{other_field}”, not both."),
    "unrated": _("“{value}” has no factor: borrow the most similar one, and justify it."),
    "unrated_borrow": _("“{value}” has no factor: borrow “{borrow}”, and justify it."),
    "retired_factor": _("The factor “{value}” is retired in this edition: choose a replacement."),
    "no_controlled_factor": _("The guideline has no factor with abatement for “{value}”."),
    "no_activity": _("Give the quantity, or a flow that enters this source."),
    "wrong_measure": _("A quantity in “{value}” does not fit this source."),
    "needs_density": _("The density is needed to convert between m³ and Mg."),
    "watering_needs_road": _("Watering by eq. 9 is for roads only. Declare a wetting instead."),
    "shares_not_100": _("The shares add up to {value} %, and must add up to 100 ± 1."),
    "ends_before_start": _("The period ends before it starts."),
    "flow_outside": _("A flow must start or end at a source of the site."),
    "size_reversed": _("The smallest size is above the largest."),
    "no_distance": _("The distance from the emitting area “{area}” is missing."),
    "area_in_no_group": _("The area “{area}” is in no group."),
    "unknown_category": _("Allegato 2 has no category “{value}”. Give its number, such as “9”."),
    "retired_category": _("Category {value} is retired in this edition. Choose another, or none."),
    "no_equipment": _("This choice needs a category that tells its equipment apart."),
    "oxygen_of_air": _("It must be under {limit} %, the oxygen of air."),
    "unnamed_substance": _("A pollutant with no class needs the name of its substance."),
    "not_organic": _("Only a substance of table D can also count as dust."),
    "too_many_terms": _(
        "The areas and their parts, in every group and for every receptor, make more than {limit} "
        "terms to compare. Keep only the nearest receptors, or use fewer groups."
    ),
    "too_many_members": _("The groups may list at most {limit} areas in all."),
}
