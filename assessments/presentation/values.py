"""Any value of a dossier in one line of words."""

from typing import Any

from assessments.presentation.flows import size_text
from assessments.presentation.labels import Labels
from assessments.presentation.municipalities import municipality_name
from assessments.presentation.schedule import clock_text, months_text
from assessments.presentation.steps import TITLES
from assessments.presentation.writer import Writer
from assessments.services.schema.fields import Model, Param, declared, params
from assessments.services.schema.origin import Origin
from assessments.services.schema.shapes import LineString, Point, Polygon
from assessments.services.schema.wind import MeasuredWind, ReferenceWind
from assessments.services.text import gettext_noop as _

WINDS = (
    ("reference", _("The guideline’s reference wind (Empoli-Riottoli)")),
    ("distribution", _("The site’s distribution of hourly speeds")),
    ("speed", _("One mean speed for the site")),
)


class Values:
    def __init__(self, labels: Labels, writer: Writer) -> None:
        self._labels, self._writer = labels, writer

    def of(self, model: Model, name: str) -> str:
        """Nothing, if the field is empty."""
        writer, value = self._writer, getattr(model, name)
        if value in (None, [], {}):
            return ""
        match name:
            case "municipality_code":
                return municipality_name(value)
            case "start_hour":
                return clock_text(value)
            case "months":
                return months_text(value, writer)
            case "map_scale":
                return f"1:{value}"
            case "size_mm":
                return size_text(value, writer)
            case "kind" if isinstance(model, ReferenceWind | MeasuredWind):
                return writer.choice(value, WINDS)
            case "period_from" | "period_to":
                return "/".join(reversed(value.split("-")))
            case "area" | "areas":
                ids = [value] if name == "area" else value
                return ", ".join(self._labels.item(("areas", each)) for each in ids)
            case "step" | "skipped_steps":
                steps = [value] if name == "step" else value
                return "; ".join(f"{step}. {writer.gettext(TITLES[step])}" for step in steps)
        return self.written(value, params(type(model)).get(name, Param("")))

    def written(self, value: Any, param: Param) -> str:
        writer = self._writer
        match value:
            case bool():
                return writer.gettext("yes") if value else writer.gettext("no")
            case float() | int():
                return writer.exact(value, param.unit)
            case str():
                return writer.choice(value, param.choices) if param.choices else value.strip()
            case Point():
                x, y = (writer.exact(each) for each in value.coordinates[:2])
                return writer.gettext("Point at {x}; {y}", x=x, y=y)
            case LineString() | Polygon():
                count = len({tuple(point) for ring in value.rings for point in ring})
                is_line = isinstance(value, LineString)
                text = (
                    _("Line of {count} vertices") if is_line else _("Polygon of {count} vertices")
                )
                return writer.gettext(text, count=count)
            case Origin():
                return self._row(value)
            case Model():
                return self._summary(value)
            case [Model(), *_rest]:
                return ", ".join(f"({self._row(row)})" for row in value)
            case list():
                return "; ".join(self.written(each, param) for each in value)
            case dict():
                return "; ".join(f"{name}: {self.written(v, param)}" for name, v in value.items())
        return ""

    def _row(self, model: Model) -> str:
        return "; ".join(filter(None, (self.of(model, name) for name in type(model).model_fields)))

    def _summary(self, model: Model) -> str:
        """Its rows, and the fields that have a label. With neither, only that it is there."""
        parts = []
        for name, value in model:
            if name in declared(type(model)) and (text := self.of(model, name)):
                parts.append(f"{self._labels.name(model, name)}: {text}")
            elif isinstance(value, list) and value and isinstance(value[0], Model):
                parts.append(self.of(model, name))
        return "; ".join(parts) or self._writer.gettext("yes")
