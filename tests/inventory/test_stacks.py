"""Stacks stand beside the diffuse dust, and never in its totals."""

import pytest

from tests.inventory.quarry import quarry
from tests.inventory.reading import link, tables, totals
from tests.support.stacks import FILTER, site


def test_a_stack_emits_its_mass_flow_for_the_permitted_or_the_declared_hours(
    permit, holder, officer
):
    permit(quarry(municipality_code="046017"))
    permit(quarry() | {"stacks": [FILTER]})
    plant = permit(site(FILTER), "2023-10-20")  # A fifth of the year.
    diffuse = totals(officer, 2023)
    assert (diffuse["048014", "PTS"], diffuse["048017", "PTS"]) == (diffuse["046017", "PTS"], 0)
    page = officer.visit("/inventory/?year=2023")
    assert "Sites that have some: 2. Their total dust: 0.528 t" in page.text("ducted")
    assert "250 g/h × 352 hpermitted hours = 88 kg" in officer.visit(link(page, "Stacks")).text(
        "rows"
    )

    declared = holder.visit(f"/dossiers/{plant.pk}/declarations/2023/1/").send({"hours-0": "400"})
    assert "400 hours declared, against 352 permitted" in declared.text()
    rows = tables(officer, "year=2023")["EMISSIONI_CONVOGLIATE"]
    assert [float(row["VALORE_EMISSIONE"]) for row in rows] == pytest.approx(
        [0.44, 0.088, 0.1, 0.02]
    )
    assert [row["ORIGINE_DATO"] for row in rows[::2]] == ["AUTORIZZATO", "DICHIARATO"]
