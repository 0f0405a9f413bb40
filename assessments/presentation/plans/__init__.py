"""A plan in words, for its page and for the command alike."""

from dataclasses import dataclass
from functools import cached_property

from assessments.presentation.findings import finding_title
from assessments.presentation.plans.lines import change_text, listed, water_m3_day, water_text
from assessments.presentation.plans.names import TITLES
from assessments.presentation.plans.needs import Need, needs_of
from assessments.presentation.verdicts import shown_verdict
from assessments.presentation.writer import Writer
from assessments.services.assessment import Assessment
from assessments.services.plans.advice import UNSOUND, Plan
from assessments.services.plans.changes import Change
from assessments.services.plans.trial import AIM, MARGIN_PCT, threshold_of
from assessments.services.thresholds import Verdict
from assessments.services.working import settled

_ASKED_FOR = ("missing_justification", "missing_data_sheet")  # The plan's needs say these.


@dataclass
class ShownChange:
    """`before` and `after` are the PM10 of its source, in g/h, on the source's last change."""

    change: Change
    subject: str
    text: str
    water: str
    before: str = ""
    after: str = ""


@dataclass
class ShownPlan:
    plan: Plan
    present: Assessment
    writer: Writer
    road_width_m: float | None = None

    @property
    def title(self) -> str:
        return self.writer.gettext(TITLES[self.plan.kind])

    @property
    def verdict(self) -> dict[str, str]:
        return shown_verdict(self.plan.assessment.verdict, self.writer)

    @property
    def improves(self) -> bool:
        return self.plan.assessment.verdict != self.present.verdict

    @property
    def total(self) -> str:
        return self.writer.amount(self.plan.assessment.total.pm10_g_h, "g/h")

    @property
    def outcome(self) -> str:
        """The total, and how the highest comparison stands against the threshold that matters."""
        _, after = self.writer.gettext, self.plan.assessment
        is_monitored = not self.improves and after.verdict is Verdict.MONITORING
        side = "lower" if is_monitored else threshold_of(after.verdict)
        ratio = max(getattr(each, side).value for each in after.comparisons)
        share, before = self.writer.amount(100 * ratio, "%"), self.present.total.pm10_g_h
        said = [
            _(
                "PM10 goes from {before} to {after}.",
                before=self.writer.amount(before, "g/h"),
                after=self.total,
            ),
            _("The highest comparison is at {share} of the lower threshold.", share=share)
            if side == "lower"
            else _("The highest comparison is at {share} of the upper threshold.", share=share),
        ]
        if self.improves and settled(ratio) > AIM:
            margin = self.writer.exact(MARGIN_PCT, "%")
            said.append(_("A margin of {margin} is out of this plan’s reach.", margin=margin))
        return " ".join(said)

    @property
    def reason(self) -> str:
        """Why the plan stops short of no action."""
        if not (obstacle := self.plan.obstacle):
            return ""
        _, writer, comparison = self.writer.gettext, self.writer, obstacle.comparison
        receptor = comparison.receptor
        if receptor and comparison.surrounded:
            return _(
                "The emitting areas fill {angle} of the horizon of {receptor}, so the thresholds "
                "do not apply, however low the emission is. Only another layout of the site, or "
                "phases that never overlap (step 12), can avoid a dispersion model.",
                angle=writer.amount(comparison.view_angle_deg, "deg"),
                receptor=f"[{receptor.id}] {receptor.name}",
            )
        text = _(
            "Even with every measure that is allowed, the emission stays at {share} of the lower "
            "threshold. Most of it would come from: {sources}.",
            share=writer.amount(100 * obstacle.ratio, "%"),
            sources=listed([self.names[each] for each in obstacle.sources], writer),
        )
        if fixed := [self.names[each] for each in obstacle.untouched]:
            text += " " + _(
                "Plans leave an own factor by the hour as it is, since it may be an engine or a "
                "neighbouring site. If it can be lowered, edit it yourself: {sources}.",
                sources=listed(fixed, writer),
            )
        return f"[{receptor.id}] {receptor.name}. {text}" if receptor else text

    @cached_property
    def names(self) -> dict[str, str]:
        return {each.id: f"[{each.id}] {each.name}" for each in self.present.dossier.sources}

    @cached_property
    def changes(self) -> list[ShownChange]:
        writer, dossier = self.writer, self.present.dossier
        areas = {each.id: f"[{each.id}] {each.name}" for each in dossier.areas}
        shown, last = [], {}
        for change in self.plan.changes:
            names = areas if change.kind == "distance" else self.names
            water = water_text([change], self.road_width_m, writer)
            subject = names[change.subject] if change.subject else ""
            shown.append(ShownChange(change, subject, change_text(change, dossier, writer), water))
            if names is self.names:
                last[change.subject] = shown[-1]
        for was, now in zip(self.present.emissions, self.plan.assessment.emissions, strict=True):
            if row := last.get(was.source.id):
                row.before, row.after = (writer.number(e.pm10_g_h, "g/h") for e in (was, now))
        return shown

    @property
    def water(self) -> str:
        return water_text(self.plan.changes, self.road_width_m, self.writer)

    def water_m3_day(self, change: Change) -> float | None:
        return self.road_width_m and water_m3_day([change], self.road_width_m)

    @property
    def needs(self) -> list[Need]:
        return needs_of(self.plan.changes, self.writer)

    @property
    def findings(self) -> list[str]:
        """Those that the plan brings, and those on measures and flows that it leaves."""
        raised = {id(each) for each in self.plan.raised}
        subjects: dict[str, list[str]] = {}
        for each in self.plan.assessment.findings:
            if each.code in UNSOUND or (id(each) in raised and each.code not in _ASKED_FOR):
                found = subjects.setdefault(finding_title(each, self.writer), [])
                found.append(f"[{each.subject}]" if each.subject else "")
        return [f"{title} {listed(each, self.writer)}".strip() for title, each in subjects.items()]
