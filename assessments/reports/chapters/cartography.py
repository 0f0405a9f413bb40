"""In step 11: the receptors' coordinates and the plates, if anything is drawn."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from assessments.presentation.verdicts import SIGNS, verdict_name
from assessments.reports.blocks import Block, Column, Heading, Paragraph, Table, Together
from assessments.reports.chapters.context import DASH, Context, clipped, listed
from assessments.services.geometry.systems import is_geographic, system_label
from polveri.dates import elided
from polveri.numbers import NBSP

if TYPE_CHECKING:
    from assessments.reports.map.backdrop import Backdrop
    from assessments.reports.map.plates import Plates

_NAMED_AT_MOST = 15
_ROWS_KEPT_WHOLE = 15  # A longer table runs on, so as to leave no page half empty.


def cartography(context: Context, between: Iterable[Block] = ()) -> Iterator[Block]:
    """A plate starts a new page, so the few lines before it could be left alone on theirs.

    The rest of the chapter, whose blocks are kept whole, therefore goes `between` the two.
    """
    if context.assessment.drawing.is_empty:
        yield from between
        return
    from assessments.reports.map.key import key_figure
    from assessments.reports.map.plates import Plates

    plates = Plates(context.assessment, context.pictures, context.writer)
    sheets, has_all_areas, left_out = plates.layout
    opening = list(_opening(context, plates))
    is_short = len(plates.ground.scene.receptors) <= _ROWS_KEPT_WHOLE
    yield from [Together(opening)] if is_short else opening
    if len(sheets) > 1 or left_out or not has_all_areas:
        yield key_figure(plates.ground, sheets, context.writer)
    yield from between
    yield from plates.figures()


def _opening(context: Context, plates: "Plates") -> Iterator[Block]:
    yield Heading(2, "Cartografia")
    yield Paragraph(" ".join([*_sheets(context, plates), *_backgrounds(context, plates)]))
    if plates.missing:
        names = listed([f"«{each.name}»" for each in plates.missing])
        yield Paragraph(
            f"Lo sfondo indicato nei dati ({names}) non era disponibile quando la relazione è "
            "stata prodotta e non compare nelle tavole. Scala e distanze non ne risentono.",
            "alert",
        )
    if plates.ground.scene.receptors:
        yield _coordinates(context, plates)


def _sheets(context: Context, plates: "Plates") -> Iterator[str]:
    dossier, (sheets, has_all_areas, left_out) = context.dossier, plates.layout
    count = f"{len(sheets)} tavole" if sheets[1:] else "una tavola"
    yield (
        f"Il sito è rappresentato in {count} in scala 1:{sheets[0].scale}, "
        f"con il reticolo del sistema {system_label(plates.ground.system)}."
    )
    if plates.ground.scene.bands:
        yield "Le fasce di distanza sono misurate dal bordo delle aree con emissioni."
    if not has_all_areas:
        yield "Le aree sono troppo estese per le tavole: l’insieme è nel quadro d’unione."
    if left_out:
        named = _some([f"[{code}]" for code in left_out])
        yield f"Recettori lontani, che compaiono solo nel quadro d’unione: {named}."
    undrawn = [f"«{area.name}»" for area in dossier.areas if not area.geometry]
    undrawn += [context.receptor_labels[r.id] for r in dossier.receptors if not r.geometry]
    if unplaced := [f"[{each.id}]" for each in dossier.stacks if not each.geometry]:
        yield f"Camini di cui non è indicata la posizione: {_some(unplaced)}."
    if undrawn and not dossier.has_only_stacks:
        yield f"Aree e recettori non disegnati, le cui distanze sono dichiarate: {_some(undrawn)}."


def _some(names: list[str]) -> str:
    more = len(names) - _NAMED_AT_MOST
    return listed(names if more < 2 else [*names[:_NAMED_AT_MOST], f"altri {more}"])


def _backgrounds(context: Context, plates: "Plates") -> Iterator[str]:
    if plates.shown:
        yield f"Sfondo: {'; '.join(dict.fromkeys(_cited(context, b) for b in plates.shown))}."
    if plates.is_outgrown:
        yield "Lo sfondo conservato con i dati non copre l’intera estensione rappresentata."


def _cited(context: Context, backdrop: "Backdrop") -> str:
    placed, title = backdrop.georeference, backdrop.title(context.writer).lower()
    day = placed.date and elided("acquisizione del " + "/".join(placed.date.split("-")[::-1]))
    details = ", ".join(
        filter(None, [f"«{backdrop.name}»" * backdrop.is_site_plan, placed.credit, day])
    )
    return f"{title} ({details})" if details else title


def _coordinates(context: Context, plates: "Plates") -> Table:
    writer, in_degrees = context.writer, is_geographic(plates.ground.system)

    def coordinate(value: float) -> str:
        """To about a decimetre, with all decimals, so that a column lines up."""
        return f"{value:,.{6 if in_degrees else 1}f}".replace(",", NBSP).replace(".", ",")

    east, north = ("Longitudine\n(°)", "Latitudine\n(°)") if in_degrees else ("Est", "Nord")
    columns = [
        Column("Recettore", 19),
        Column(east, 12, numeric=True),
        Column(north, 12, numeric=True),
        Column("Area più vicina", 15),
        Column("Distanza\n(m)", 9, numeric=True),
        Column("Angolo\n(°)", 8, numeric=True),
        Column("Esito", 25),
    ]
    rows = [
        [
            clipped(context.receptor_labels[each.receptor.id], 60),
            coordinate(each.point.x),
            coordinate(each.point.y),
            clipped(each.nearest.area.name, 60) if each.nearest else DASH,
            writer.number(each.nearest.distance_m, "m", 4) if each.nearest else DASH,
            DASH if each.view_angle_deg is None else writer.number(each.view_angle_deg, "deg"),
            f"{SIGNS[each.verdict]} {verdict_name(each.verdict, writer)}" if each.verdict else DASH,
        ]
        for each in plates.ground.scene.receptors
    ]
    return Table(columns, rows)
