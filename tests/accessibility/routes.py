"""Every route is either visited by the sweep, or listed here with the reason why not."""

from django.urls import URLResolver, get_resolver

_REASONS = {
    "a file or data": """
        health logo api_openapi catalogue_edition_file dossier_template dossier_file draft_export
        attachments_download report_pdf report_word workbook_file diagram_svg backgrounds_overlay
        gis_geojson gis_geopackage map_scene map_grid map_place filing_paper filing_package
        filing_word filing_workbook check_pdf inventory_download inventory_open_data case_map
        case_site_plan case_neighbours_map case_paper case_attachment case_package case_word
        case_workbook inventory_map inventory_hours metrics account_export_file
    """,
    "a button, or a redirect": """
        language welcome set_role set_active organisation_revoke draft_preview dossier dossier_new
        dossier_duplicate skip areas_duplicate sources_duplicate stacks_duplicate map_change
        backgrounds_scale backgrounds_fetch backgrounds_printing plans_apply plans_undo plans_keep
        filing_submit filing_reopen filing_reprint access_move access_end case_reprint case_assign
        case_settle case_remark_delete case_neighbours_quote backgrounds_delete
        backgrounds_site_plan_delete sign_out_others job_cancel
    """,
    "a part, checked in the page that loads it": """
        diagram case_diagram report_status backgrounds_status check_status
    """,
}
EXEMPT = {name: reason for reason, names in _REASONS.items() for name in names.split()}


def named(resolver=None):
    """The API's operations have no names. They answer with data."""
    names = set()
    for each in (resolver or get_resolver()).url_patterns:
        if isinstance(each, URLResolver):
            names |= named(each)
        elif each.name:
            names.add(each.name)
    return names


def unaccounted(visited):
    for name in sorted(named() - visited - set(EXEMPT)):
        yield f"Not visited: {name}. Lead to it in scenes.py, or exempt it in routes.py."
    for name in sorted(set(EXEMPT) & visited):
        yield f"Exempt, but a page: {name}."
    for name in sorted(set(EXEMPT) - named()):
        yield f"Exempt, but no route: {name}."
