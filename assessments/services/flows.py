"""The material that enters and leaves each source."""

import math
from collections import defaultdict
from collections.abc import Iterable

from assessments.services.schema.dossier import Flow
from assessments.services.working import Given


class Balance:
    def __init__(self, flows: Iterable[Flow]) -> None:
        self.inflows: dict[str | None, list[Given]] = defaultdict(list)
        self.outflows: dict[str | None, list[Given]] = defaultdict(list)
        for index, flow in enumerate(flows):
            mass = Given(flow.mass_Mg_h, "Mg/h", f"flows[{index}].mass_Mg_h")
            self.inflows[flow.to].append(mass)
            self.outflows[flow.from_].append(mass)

    def mass_in(self, source_id: str) -> float | None:
        """Mg/h, or None if no flow enters."""
        return _total(self.inflows.get(source_id))

    def mass_out(self, source_id: str) -> float | None:
        return _total(self.outflows.get(source_id))


def _total(masses: list[Given] | None) -> float | None:
    return math.fsum([mass.value for mass in masses]) if masses else None
