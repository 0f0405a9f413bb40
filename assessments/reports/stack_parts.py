"""One stack’s checks, with its sketch, as the pages and the report show them."""

from typing import NamedTuple

from assessments.presentation.stacks.duties import height_part, self_check_part
from assessments.presentation.stacks.limits import flows_part, limits_part
from assessments.presentation.stacks.parts import Part
from assessments.presentation.writer import Writer
from assessments.reports.blocks import Figure
from assessments.services.stacks.site import StackResult
from factors.stacks.rules import StackRules


class Illustrated(NamedTuple):
    part: Part
    figure: Figure | None = None


def stack_parts(result: StackResult, rules: StackRules, writer: Writer) -> list[Illustrated]:
    from assessments.reports.stack_sketch import stack_sketch

    emitted = (flows_part(result, writer), limits_part(result, writer)) if result.emitted else ()
    return [
        *map(Illustrated, emitted),
        Illustrated(height_part(result, writer), stack_sketch(result.heights, writer)),
        Illustrated(self_check_part(result, rules, writer)),
    ]
