"""From the answers in the preview to the shapes that areas and receptors take."""

import shapely
from django import forms
from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from assessments.documents.edits import Item
from assessments.documents.importing import Pick
from assessments.exchange.gis.labels import tidy
from assessments.exchange.gis.outlines import enclosed, repaired
from assessments.wizard.gis.roles import AREA, HOLE, IGNORE, RECEPTOR, ROAD, Roles, is_outline
from assessments.wizard.gis.rows import Row


class Picker:
    """Whatever stands in the way becomes an error of the form."""

    def __init__(self, form: forms.Form, roles: Roles) -> None:
        self._form, self._items = form, roles.items

    def picks(self, rows: list[Row]) -> dict[str, Pick]:
        """By the name of the role's field. Empty if there is an error."""
        chosen = [(row, self._form.cleaned_data[row.role.name]) for row in rows]
        picks: dict[str, Pick] = {}
        taken: dict[str, int] = {}
        for row, role in chosen:
            if role in self._items and taken.setdefault(role, row.number) != row.number:
                text = _("Shape {number} is already given to this item, which takes only one.")
                self._form.add_error(row.role.name, text.format(number=taken[role]))
            elif role not in (IGNORE, HOLE) and (pick := self._pick(row, role)):
                picks[row.role.name] = pick
        for row, role in chosen:
            if role == HOLE and not self._form.errors:
                self._cut(row, list(picks.values()))
        if not (picks or self._form.errors):
            self._form.add_error(None, _("Choose at least one shape to import."))
        return {} if self._form.errors else picks

    def _pick(self, row: Row, role: str) -> Pick | None:
        item = self._items.get(role) or {"name": tidy(self._form.cleaned_data[row.name.name])}
        if not item["name"]:
            self._form.add_error(row.name.name, _("This field is required."))
        if role.startswith(RECEPTOR):
            return Pick("receptors", item, row.metres, row.placed.shape)
        metres = self._area(row) if _is_area(row, role, item) else _line(row.metres)
        return Pick("areas", item, metres, row.placed.shape) if metres else None

    def _area(self, row: Row) -> shapely.Polygon | None:
        area = enclosed(row.metres)
        if area is None or not row.placed.crosses_itself:
            return area
        if row.repair is None:
            self._form.add_error(row.role.name, _("Once closed, this line crosses itself."))
        elif not self._form.cleaned_data[row.repair.name]:
            text = _("The outline crosses itself. Have it repaired, or do not import it.")
            self._form.add_error(row.repair.name, text)
        elif mended := repaired(area):
            return mended
        else:
            text = _("This outline cannot be repaired here. Correct it in the file.")
            self._form.add_error(row.repair.name, text)
        return None

    def _cut(self, row: Row, picks: list[Pick]) -> None:
        """From the smallest of the areas around it."""
        if (hole := self._area(row)) is None:
            return
        areas = (pick for pick in picks if pick.list_name == "areas" and pick.metres.area)
        around = [pick for pick in areas if pick.metres.contains_properly(hole)]
        if pick := min(around, key=lambda pick: pick.metres.area, default=None):
            pick.metres = pick.metres.difference(shapely.Polygon(hole.exterior))
        else:
            self._form.add_error(row.role.name, _("No imported area lies all around this hole."))


def _is_area(row: Row, role: str, item: Item) -> bool:
    """An existing item takes an outline as an area, but a ring road stays a line."""
    if role in (AREA, ROAD):
        return role == AREA
    was_line = item.get("geometry", {}).get("type") == "LineString"
    is_road = row.placed.shape.stated == ROAD or (was_line and row.metres.is_closed)
    return is_outline(row.metres) and not is_road


def _line(metres: BaseGeometry) -> BaseGeometry:
    return shapely.LineString(metres.exterior) if isinstance(metres, shapely.Polygon) else metres
