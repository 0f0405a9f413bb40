"""What every chapter is written from, and the phrases that several of them use."""

import hashlib

from assessments.exchange.dossier_file import dossier_bytes
from assessments.presentation.activities import Activities
from assessments.presentation.sources import stated
from assessments.presentation.steps import TITLES
from assessments.presentation.writer import Writer
from assessments.reports.blocks import NO_PICTURES, Heading, Pictures
from assessments.services.assessment import Assessment
from assessments.services.schema.dossier import Dossier
from assessments.services.schema.fields import Model
from assessments.services.schema.origin import ORIGINS, Origin
from assessments.services.working import Pollutant, Step

DASH = "–"


class Context:
    def __init__(self, assessment: Assessment, pictures: Pictures = NO_PICTURES) -> None:
        self.assessment, self.pictures = assessment, pictures
        self.dossier, self.edition = assessment.dossier, assessment.edition
        self.writer = Writer("it", self.edition)
        self.activities = Activities(self.edition, self.writer)
        self.dossier_file = dossier_bytes(self.dossier)
        self.sha256 = hashlib.sha256(self.dossier_file).hexdigest()
        self.is_draft = any(finding.level == "error" for finding in assessment.findings)
        self.area_names = {area.id: area.name for area in self.dossier.areas}
        self.source_labels = {s.id: f"[{s.id}] {s.name}" for s in self.dossier.sources}
        self.receptor_labels = {r.id: f"[{r.id}] {r.name}" for r in self.dossier.receptors}
        self._attachments = {attachment.name for attachment in self.dossier.attachments}

    @property
    def stacks_chapter(self) -> int:
        """After the twelve steps, of which a site with stacks only has just the first."""
        return 2 if self.dossier.has_only_stacks else len(TITLES) + 1

    def chapter(self, usual: int) -> int:
        """The number of a closing chapter, from the one that it has in a report with no stacks."""
        if not self.dossier.stacks:
            return usual
        return self.stacks_chapter + usual - len(TITLES) - self.dossier.has_only_stacks

    def step_heading(self, number: int, *, new_page: bool = False) -> Heading:
        return Heading(1, self.writer.gettext(TITLES[number]), number, new_page)

    def facts(self, model: Model, *names: str) -> list[tuple[str, str]]:
        return [(row.label, row.value) for row in stated(model, list(names), self.writer)]

    def figure(self, steps: dict[Pollutant, Step], of: Pollutant) -> str:
        step = steps.get(of)
        return self.writer.number(step.value, step.unit) if step else self.writer.number(None)

    def attachment(self, name: str) -> str:
        return f"allegato «{name}»" if name in self._attachments else f"«{name}» (non allegato)"

    def origin(self, origin: Origin | None) -> str:
        if origin is None:
            return "non indicata"
        details = [origin.note, origin.attachment and self.attachment(origin.attachment)]
        kind, said = (
            self.writer.choice(origin.kind, ORIGINS).lower(),
            "; ".join(filter(None, details)),
        )
        return f"{kind} ({said})" if said else kind


def emissions_name(dossier: Dossier) -> str:
    if not dossier.stacks:
        return "emissioni diffuse di polveri"
    return "emissioni convogliate" + " e diffuse" * (not dossier.has_only_stacks)


def clipped(text: str, length: int) -> str:
    text = " ".join(text.split())
    return text if len(text) <= length else text[: length - 1].rstrip() + "…"


def counted(count: int, one: str, many: str) -> str:
    return f"{count} {one if count == 1 else many}"


def listed(items: list[str]) -> str:
    """`a, b e c`."""
    return " e ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
