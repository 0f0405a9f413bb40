"""The scene of an assessment as JSON for the web map: shapes in degrees, figures in words."""

from typing import TYPE_CHECKING, Any

from assessments.presentation import verdicts
from assessments.presentation.stacks.summary import standing
from assessments.presentation.writer import Writer
from assessments.services.figures import Figures
from assessments.services.geometry.systems import DEGREES, convert_geometry
from assessments.services.schema.dossier import Area, Receptor
from assessments.services.schema.stacks import Stack
from assessments.services.stacks.site import StackResult
from assessments.services.thresholds import Verdict

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

    from assessments.services.geometry.scene import DrawnReceptor

Json = dict[str, Any]
_SIGHTS_AT_MOST = 8


def map_data(figures: Figures, writer: Writer) -> Json:
    """Every area, receptor and stack is listed, in order. One not drawn has no geometry."""
    from assessments.services.geometry.scene import scene_of

    scene = scene_of(figures)
    system = scene.system or DEGREES
    parts = {each.area.id: each.parts for each in scene.areas}
    seen = {each.receptor.id: _seen_from(each, system, writer) for each in scene.receptors}
    areas = [
        _item("areas", each.area, system)
        | {
            "split": each.area.split,
            "emits": each.emits,
            "parts": [_placed(part, system) for part in parts.get(each.area.id, ())],
            "facts": [
                f"PM10: {writer.amount(each.total.pm10_g_h, 'g/h')}",
                shape_text(each.area, figures, writer),
            ],
        }
        for each in figures.areas
    ]
    receptors = [
        _item("receptors", each, system) | seen.get(each.id, {})
        for each in figures.dossier.receptors
    ]
    stacks = [
        _item("stacks", each.stack, system) | {"facts": _of_stack(each, writer)}
        for each in figures.ducted.stacks
    ]
    bands = [
        {"label": writer.exact(band.distance_m, "m"), "geometry": _placed(band.shape, system)}
        for band in scene.bands
    ]
    legend = [verdicts.shown_verdict(each, writer) for each in Verdict]
    return {"items": areas + receptors + stacks, "bands": bands, "verdicts": legend}


def shape_text(area: Area, figures: Figures, writer: Writer) -> str:
    """The size of a drawn area, and its parts if it is split."""
    if not area.geometry:
        return ""
    size = writer.amount(figures.drawing.size(area), "m", 4)
    if area.geometry.type == "LineString":
        text = writer.gettext("Line {size} long", size=size)
    else:
        text = writer.gettext("Outline {size} across", size=size)
    if (count := len(figures.drawing.plane.pieces(area.id))) > 1:
        return writer.gettext("{shape}, in {count} parts", shape=text, count=count)
    return text


def _of_stack(result: StackResult, writer: Writer) -> list[str]:
    stack = result.stack
    figures = writer.exact(stack.height_m, "m"), writer.exact(stack.flow_Nm3_h, "Nm3/h")
    return [*figures, standing(result, writer).text]


def _item(name: str, item: Area | Receptor | Stack, system: str) -> Json:
    geometry = item.geometry and convert_geometry(item.geometry.model_dump(), system, DEGREES)
    return {"list": name, "id": item.id, "name": item.name, "geometry": geometry}


def _seen_from(drawn: "DrawnReceptor", system: str, writer: Writer) -> Json:
    """The first of the sights is the one that matters most."""
    nearest = sorted(drawn.sights, key=lambda sight: not sight.emits)[:_SIGHTS_AT_MOST]
    distances = [writer.amount(sight.distance_m, "m", 4) for sight in nearest]
    facts = [f"{sight.area.name}: {text}" for sight, text in zip(nearest, distances, strict=True)]
    angle = writer.amount(drawn.view_angle_deg, "deg") if drawn.sectors else ""
    return {
        "verdict": drawn.verdict and verdicts.shown_verdict(drawn.verdict, writer),
        "sights": [
            {"point": _placed(sight.point, system), "label": text}
            for sight, text in zip(nearest, distances, strict=True)
        ],
        "sectors": [_placed(sector.shape, system) for sector in drawn.sectors],
        "angle": angle,
        "facts": [angle and writer.gettext("View angle: {angle}", angle=angle), *facts],
    }


def _placed(shape: "BaseGeometry", system: str) -> Json:
    return convert_geometry(shape.__geo_interface__, system, DEGREES)
