"""Sums and lines, ready for a page."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from assessments.inventory.filters import NAMES
from assessments.inventory.models import Permit
from assessments.inventory.selection import Group, Selection, amounts_in
from assessments.presentation.inventory import ORIGIN_NAMES, algorithm_name
from assessments.presentation.municipalities import municipality_name
from assessments.presentation.stacks.names import class_name
from assessments.presentation.stacks.names import figure as stack_figure
from assessments.presentation.writer import POLLUTANT_NAMES, Writer
from assessments.services.inventory.ducted import StackLine
from assessments.services.inventory.estimate import Amounts
from assessments.services.inventory.lines import InventoryLine
from assessments.services.working import POLLUTANTS

Json = dict[str, Any]


class Figure(NamedTuple):
    """`url` leads to the sources that the figure leaves out."""

    name: str
    text: str
    is_partial: bool
    left_out: int
    url: str


def figures(
    amounts: Amounts,
    writer: Writer,
    selection: Selection | None = None,
    route: tuple[Any, ...] = ("inventory_sources",),
    **narrowed: Any,
) -> list[Figure]:
    found = []
    for of in POLLUTANTS:
        tonnes, left_out, url = amounts.tonnes(of), amounts.left_out(of), ""
        if selection and left_out:
            url = selection.url(*route, **narrowed, pollutant=of, missing=True)
        name, is_partial = writer.gettext(POLLUTANT_NAMES[of]), bool(tonnes and left_out)
        found.append(Figure(name, writer.number(tonnes), is_partial, left_out, url))
    return found


def _bar(value: float, largest: float) -> str:
    """An SVG length, which is never written with a decimal comma."""
    return f"{100 * value / largest if largest else 0:.2f}%"


def group_rows(groups: list[Group], field: str, selection: Selection, writer: Writer) -> list[Json]:
    largest = max((getattr(each.amounts, selection.pollutant) for each in groups), default=0)
    return [
        {
            "label": str(key) if field == "year" else NAMES[field](key, writer),
            "url": selection.url("inventory", **{field: key}),
            "bar": _bar(getattr(amounts, selection.pollutant), largest),
            "figures": (own := figures(amounts, writer, selection, **{field: key})),
            "figure": own[POLLUTANTS.index(selection.pollutant)],
            "sources": amounts.sources,
            "sources_url": selection.url("inventory_sources", **{field: key}),
            "is_current": key == getattr(selection, field),
        }
        for key, amounts in groups
    ]


def saving(amounts: Amounts, writer: Writer) -> Json:
    return {
        "without": writer.number(amounts.unmitigated_pm10),
        "with": writer.number(amounts.pm10),
        "saved": writer.number(amounts.saved_pm10),
        "share": writer.amount(round(amounts.saved_pct, 1), "%"),
    }


def saving_rows(groups: list[Group], selection: Selection, writer: Writer) -> list[Json]:
    largest = max((each.amounts.unmitigated_pm10 for each in groups), default=0)
    return [
        saving(amounts, writer)
        | {
            "label": algorithm_name(key, writer),
            "url": selection.url("inventory_sources", algorithm=key),
            "bar": _bar(amounts.pm10, largest),
            "whole_bar": _bar(amounts.unmitigated_pm10, largest),
        }
        for key, amounts in sorted(groups, key=lambda each: -each.amounts.saved_pm10)
    ]


def site_rows(sites: Iterable[Json], selection: Selection, writer: Writer) -> list[Json]:
    sites = list(sites)
    permits = Permit.objects.in_bulk([each["latest"] for each in sites])
    largest = max((each[f"sum_{selection.pollutant}"] for each in sites), default=0)
    return [
        each
        | {
            "label": permit.name,
            "detail": f"{permit.applicant} · {municipality_name(permit.municipality)}",
            "url": (url := selection.url("inventory_site", permit.site, missing=selection.missing)),
            "bar": _bar(each[f"sum_{selection.pollutant}"], largest),
            "figures": figures(
                amounts_in(each), writer, selection, ("inventory_site", permit.site)
            ),
            "sources": each["sum_sources"],
            "sources_url": url,
        }
        for each in sites
        if (permit := permits.get(each["latest"]))
    ]


def line_row(line: InventoryLine, writer: Writer) -> Json:
    return {
        "line": line,
        "algorithm": algorithm_name(line.algorithm, writer),
        "origin": writer.gettext(ORIGIN_NAMES[line.origin]),
        "figures": [
            Figure(writer.gettext(POLLUTANT_NAMES[of]), writer.number(tonnes), False, 0, "")
            for of, tonnes in zip(POLLUTANTS, line.tonnes, strict=True)
        ],
    }


def stack_row(line: StackLine, writer: Writer) -> Json:
    return {
        "line": line,
        "pollutant": line.substance or class_name(line.code, writer),
        "mass_flow": stack_figure(line.mass_flow_g_h, "g/h", writer),
        "hours": writer.amount(line.hours, "h", 4),
        "is_declared": line.origin == "declared",
        "emission": stack_figure(line.kg, "kg/year", writer),
    }
