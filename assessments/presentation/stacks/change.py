"""Whether a change of stacks is substantial, and by which rule, in words."""

from assessments.presentation.stacks import names
from assessments.presentation.stacks.names import figure
from assessments.presentation.stacks.parts import DASH, Cell, Part, Said, Title, lines_of
from assessments.presentation.writer import Writer
from assessments.services.figures import Figures
from assessments.services.stacks.change import Reason, change_reasons
from assessments.services.text import gettext_noop as _

_RULES = {
    "increase": _("Any increase in the mass flow"),
    "new_table": _("A substance of a table that was not emitted"),
    "more_toxic": _("A more toxic class of the same table"),
    "most_toxic": _("Any change among the substances of tables A1 and A2"),
    "unclassed": _("None: it has no class, so the authority judges"),
}


def change_part(before: Figures, after: Figures, title: str, writer: Writer) -> Part | None:
    """None if neither version has a stack."""
    if not (before.dossier.stacks or after.dossier.stacks):
        return None
    _, reasons = writer.gettext, change_reasons(before, after)
    said = Said(_("For the stacks, the change is not substantial under §2 of the PRQA."), "done")
    if any(each.is_met for each in reasons):
        said = Said(_("The change is substantial under §2 of the PRQA."), "warning")
    part = Part(title, [said])
    part.titles = [
        Title(_("What changed"), 32),
        Title(_("Before and after"), 24, True),
        Title(_("Rule"), 32),
        Title(_("Substantial"), 12),
    ]
    for each in sorted(reasons, key=lambda each: not each.is_met):
        what, where = _what(each, writer), ", ".join(s.id for s in each.stacks) or _("Whole site")
        met = Cell(_("yes"), state="warning") if each.is_met else Cell(_("no"))
        part.rows.append([Cell(what, where), _figures(each, writer), _rule(each, writer), met])
        part.lines += lines_of(f"{what} ({where})", each.trace, writer)
    duties = after.edition.stack_rules.duties
    keys = ["occasional_hours"] * any(each.rule == "hours" for each in reasons) + ["ducting"]
    part.notes = [writer.pick(duties[key].text) for key in keys]
    return part


def _what(reason: Reason, writer: Writer) -> str:
    if reason.rule == "hours":
        return writer.gettext("Running hours a year")
    if reason.pool and reason.figures:
        return names.pool_name(reason.pool, reason.members, writer)
    return names.names_of(reason.members, writer) + (
        f" ({reason.pool.code})" if reason.pool else ""
    )


def _figures(reason: Reason, writer: Writer) -> Cell:
    if not reason.figures:
        return Cell(DASH)
    unit, (old, new) = "h/year" if reason.rule == "hours" else "g/h", reason.figures
    more = figure(new - old, unit, writer, reason.edge.value if reason.edge else None)
    ends = figure(old, unit, writer, new), figure(new, unit, writer, old)
    return Cell(f"+{more}", " → ".join(ends))


def _rule(reason: Reason, writer: Writer) -> Cell:
    if not reason.edge:
        return Cell(writer.gettext(_RULES[reason.rule]))
    edge = figure(reason.edge.value, reason.edge.unit, writer)
    detail = ""
    if reason.rule == "increase":
        threshold, share = reason.trace[-1].inputs
        detail = writer.gettext(
            "{share} of the threshold, {threshold}",
            share=writer.exact(share.value, "%"),
            threshold=figure(threshold.value, "g/h", writer),
        )
    return Cell(writer.gettext("An increase of {edge} or more", edge=edge), detail)
