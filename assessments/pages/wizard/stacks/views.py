"""The page of a site’s stacks, and that of each."""

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from assessments.drafts.entry import Entry
from assessments.pages.shared.access import in_workspace
from assessments.pages.shared.form_page import form_page
from assessments.pages.shared.frame import Context, page
from assessments.pages.wizard.stacks.forms import ChecklistForm, StackForm, checks_of
from assessments.pages.wizard.views.entries import EntryPage
from assessments.presentation.stacks import summary
from assessments.presentation.stacks.duties import impact_part
from assessments.review.stack_change import against_the_permit
from assessments.services.stacks import STEP
from assessments.workspace.dossier import Workspace
from assessments.workspace.notices import Notice

_NOTICES_SHOWN = 6


@in_workspace
def overview(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    if not workspace.document["stacks"]:
        return page(request, workspace, "steps/stacks", STEP, _overview)
    after = request.path if "stay" in request.POST else workspace.url("practices")
    return form_page(
        request, workspace, "steps/stacks", STEP, ChecklistForm, lambda form: after, _overview
    )


def _overview(workspace: Workspace, notices: list[Notice]) -> Context:
    assessment, writer = workspace.draft.assessment, workspace.writer
    ducted, own = assessment.ducted, [each for each in notices if each.step == STEP]
    outcomes = summary.outcomes_part(ducted, writer)
    urls = [workspace.url("stacks_edit", each.pk) for each in workspace.document["stacks"]]
    parts = summary.points_part, summary.pollutants_part, impact_part
    return {
        "notices": own[:_NOTICES_SHOWN],
        "more_notices": len(own[_NOTICES_SHOWN:]),
        "following": workspace.url("practices"),
        "titles": outcomes.titles,
        "rows": list(zip(urls, outcomes.titled_rows, strict=True)),
        "parts": [make(ducted, writer) for make in parts],
        "change": against_the_permit(workspace.case, assessment, writer),
    }


class StackPage(EntryPage):
    form_class, titles, template = StackForm, (_("New stack"), _("Stack")), "stack"

    def start(self) -> Entry:
        """It runs as long as the site does, unless told otherwise."""
        if not self.workspace.draft.has_schedule:
            return Entry()
        times = self.workspace.draft.assessment.dossier.schedule
        hours = round(times.hours_per_day * times.days_per_year, 6)
        return Entry(hours_per_day=times.hours_per_day, hours_per_year=hours)

    def context(self, workspace: Workspace, notices: list[Notice]) -> Context:
        entry, rules = self.stored(workspace), workspace.edition.stack_rules
        return super().context(workspace, notices) | {
            "checks": entry and checks_of(workspace, entry),
            "substances": rules.usable_substances.values(),
            "near": workspace.writer.exact(rules.number("height.near"), "m"),
            "far": workspace.writer.exact(rules.number("height.openings"), "m"),
        }
