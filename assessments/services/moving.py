"""What stops a source from following its dossier to another edition."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal

from factors.edition import Edition

Misfit = Literal["absent", "retired", "no_controlled", "other_unit"]


def misfit_of(source: Mapping[str, Any], own: Edition, target: Edition) -> Misfit | None:
    """`source` is as the dossier file has it, and may be incomplete."""
    if source["kind"] != "factor":
        return None
    if (factor := target.factors.get(source["factor"])) is None:
        return "absent"
    if factor.retired:
        return "retired"
    if source.get("controlled") and factor.pm10_controlled is None:
        return "no_controlled"
    return "other_unit" if factor.per != own.factors[source["factor"]].per else None


def with_factors_of(own: Edition, names: Iterable[str], target: Edition) -> Edition:
    kept = {name: own.factors[name] for name in names}
    fields = {name: getattr(target, name) for name in Edition.model_fields}
    return Edition(**fields | {"factors": target.factors | kept}) if kept else target
