"""What the guideline asks for and the dossier still lacks, though it stops no figure."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from assessments.presentation.stacks.checklist import checklist
from assessments.services.schema.wind import MeasuredWind
from assessments.services.sources.base import Source
from assessments.workspace.dossier import Workspace

_NAMED_AT_MOST = 8


def reminders_of(workspace: Workspace) -> Iterator[tuple[str, str]]:
    """Each with the address at which to see to it."""
    document, dossier = workspace.document, workspace.draft.assessment.dossier
    if absent := list(workspace.dossier.attachments.filter(file="").values_list("name", flat=True)):
        text = _("These attachments are listed, but their files are not here: {names}.")
        yield text.format(names=_some(absent)), workspace.url("attachments")
    if not any(each.get("kind") == "map" for each in document["attachments"]):
        yield from _about_the_map(workspace)
    if unstated := [source.id for source in dossier.sources if _lacks_an_origin(source)]:
        text = _("These sources do not say where all their values come from: {names}.")
        yield text.format(names=_some(unstated)), workspace.url("step", 3)
    if not all(
        each.is_confirmed for each in checklist(workspace.draft.assessment, workspace.writer)
    ):
        yield (
            _("The stacks’ checklist has items to confirm."),
            workspace.url("stacks") + "#checklist",
        )
    wind = dossier.wind
    if isinstance(wind, MeasuredWind) and not (
        wind.station and wind.representativeness and wind.covers_a_year
    ):
        text = _(
            "The site’s wind needs its station, why that is representative, and at least a year "
            "of data."
        )
        yield text, workspace.url("step", 7)


def _about_the_map(workspace: Workspace) -> Iterator[tuple[str, str]]:
    """With no map attached, the report's own must show every emitting area and every receptor."""
    assessment = workspace.draft.assessment
    if assessment.drawing.is_empty:
        text = _("No map at 1:5000 or 1:2000 is attached. Attach one, or draw the site.")
        yield (
            text,
            workspace.url("stacks")
            if assessment.dossier.has_only_stacks
            else workspace.url("step", 11),
        )
        return
    undrawn = [each.area.name for each in assessment.areas if each.emits and not each.area.geometry]
    undrawn += [each.name for each in assessment.dossier.receptors if not each.geometry]
    undrawn += [each.name for each in assessment.dossier.stacks if not each.geometry]
    if undrawn:
        text = _("These are not drawn, so the report’s map lacks them: {names}.")
        yield text.format(names=_some(undrawn)), workspace.url("step", 11) + "#site-map"


def _lacks_an_origin(source: Source) -> bool:
    given = (name for name in source.values_with_origin() if getattr(source, name) is not None)
    return any(name not in source.origins for name in given)


def _some(names: list[str]) -> str:
    return ", ".join(names[:_NAMED_AT_MOST]) + "…" * (len(names) > _NAMED_AT_MOST)
