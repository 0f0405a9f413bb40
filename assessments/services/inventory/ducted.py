"""Stacks in the inventory: mass flow times hours. They never join the diffuse dust."""

from math import fsum
from typing import NamedTuple

from assessments.services.inventory.permitted import Declared, Permitted
from assessments.services.stacks.classes import Pool
from assessments.services.stacks.site import Ducted, assess_stacks
from factors.edition import Edition
from factors.stacks.rules import DUST

_KG_A_TONNE = 1000


class StackLine(NamedTuple):
    """One pollutant of one stack."""

    stack: str
    name: str
    origin: str
    code: str
    substance: str
    is_dust: bool
    mass_flow_g_h: float
    hours: float
    kg: float

    @property
    def tonnes(self) -> float:
        return self.kg / _KG_A_TONNE

    def scaled(self, share: float) -> "StackLine":
        return self._replace(hours=self.hours * share, kg=self.kg * share)


def stack_lines(
    permitted: Permitted, edition: Edition, declared: Declared | None
) -> list[StackLine]:
    """With no declaration they are for a whole year, and with one for the part that is in force."""
    stacks, real = permitted.dossier.stacks, declared.stack_hours if declared else {}
    if declared:
        hours = [real.get(each.id, each.hours_per_year * permitted.share) for each in stacks]
        stacks = [
            s.model_copy(update={"hours_per_year": h}) for s, h in zip(stacks, hours, strict=True)
        ]
    lines = lines_of(assess_stacks(stacks, edition))
    return [line._replace(origin="declared") if line.stack in real else line for line in lines]


def lines_of(ducted: Ducted) -> list[StackLine]:
    return [
        StackLine(
            each.stack.id,
            each.stack.name,
            "permitted",
            each.pollutant.class_,
            (each.pollutant.substance or "").strip(),
            Pool(DUST).takes(each),
            each.mass_flow.value,
            each.stack.hours_per_year,
            each.annual.value,
        )
        for result in ducted.stacks
        for each in result.emitted
    ]


def dust_tonnes(lines: list[StackLine]) -> float:
    return fsum(line.tonnes for line in lines if line.is_dust)
