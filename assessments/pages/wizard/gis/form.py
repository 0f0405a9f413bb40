"""The preview's form: the system of each frame, and a role and a name for each shape."""

from collections.abc import Collection

import shapely
from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from assessments.drafts.drawing import own_system
from assessments.drafts.edits import Item
from assessments.drafts.importing import Pick, import_shapes
from assessments.exchange.gis.labels import tidy
from assessments.exchange.gis.local_frame import LocalFrame, Placed, system_for
from assessments.exchange.gis.outlines import enclosed, repaired
from assessments.exchange.gis.survey import Survey
from assessments.exchange.guess_crs import Reading
from assessments.pages.wizard.gis.frames import Frame, frames_of
from assessments.pages.wizard.gis.roles import (
    AREA,
    FEW,
    HOLE,
    IGNORE,
    RECEPTOR,
    ROAD,
    Roles,
    is_outline,
)
from assessments.pages.wizard.gis.rows import Layer, ShapeRow, layers_of, listed_layers, size_of
from assessments.presentation.problems import problem_message
from assessments.services.problems import InvalidInput, Problem
from assessments.services.schema.fields import LINE_LENGTH
from assessments.workspace.dossier import Workspace
from polveri.web.fields import choice_field


class Picker:
    """Whatever stands in the way becomes an error of the form."""

    def __init__(self, form: forms.Form, roles: Roles) -> None:
        self._form, self._items = form, roles.items

    def picks(self, rows: list[ShapeRow]) -> dict[str, Pick]:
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

    def _pick(self, row: ShapeRow, role: str) -> Pick | None:
        item = self._items.get(role) or {"name": tidy(self._form.cleaned_data[row.name.name])}
        if not item["name"]:
            self._form.add_error(row.name.name, _("This field is required."))
        if role.startswith(RECEPTOR):
            return Pick("receptors", item, row.metres, row.placed.shape)
        metres = self._area(row) if _is_area(row, role, item) else _line(row.metres)
        return Pick("areas", item, metres, row.placed.shape) if metres else None

    def _area(self, row: ShapeRow) -> shapely.Polygon | None:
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

    def _cut(self, row: ShapeRow, picks: list[Pick]) -> None:
        """From the smallest of the areas around it."""
        if (hole := self._area(row)) is None:
            return
        areas = (pick for pick in picks if pick.list_name == "areas" and pick.metres.area)
        around = [pick for pick in areas if pick.metres.contains_properly(hole)]
        if pick := min(around, key=lambda pick: pick.metres.area, default=None):
            pick.metres = pick.metres.difference(shapely.Polygon(hole.exterior))
        else:
            self._form.add_error(row.role.name, _("No imported area lies all around this hole."))


def _is_area(row: ShapeRow, role: str, item: Item) -> bool:
    """An existing item takes an outline as an area, but a ring road stays a line."""
    if role in (AREA, ROAD):
        return role == AREA
    was_line = item.get("geometry", {}).get("type") == "LineString"
    is_road = row.placed.shape.stated == ROAD or (was_line and row.metres.is_closed)
    return is_outline(row.metres) and not is_road


def _line(metres: BaseGeometry) -> BaseGeometry:
    return shapely.LineString(metres.exterior) if isinstance(metres, shapely.Polygon) else metres


class ImportForm(forms.Form):
    """Raise `InvalidInput` if the shapes have no place in the dossier's system."""

    def __init__(
        self, workspace: Workspace, survey: Survey, wanted: Collection[str], data: QueryDict | None
    ) -> None:
        super().__init__(data, use_required_attribute=False, label_suffix="")
        self.workspace, document = workspace, workspace.document
        self.frames = frames_of(survey, document)
        for frame in self.frames:
            self._ask_system(frame)
        first = self.frames[0]
        system = system_for(self.reading(first), own_system(document))
        self.local = LocalFrame(system, first.datasets[0].anchor, self.reading(first))

        self.all_layers = layers_of(survey)
        self.listed = listed_layers(self.all_layers, wanted)
        self.roles = Roles(document, sum(len(layer.members) for layer in self.listed))
        readings = {id(each): self.reading(f) for f in self.frames for each in f.datasets}
        for layer in self.listed:
            if reading := readings.get(id(layer.dataset)):
                self._ask_roles(layer, reading)
        self.layers = [layer for layer in self.listed if layer.rows]
        self.rows = [row for layer in self.layers for row in layer.rows]
        self.strays = sum(len(layer.members) for layer in self.listed) - len(self.rows)

    def reading(self, frame: Frame) -> Reading:
        return frame.readings.get(self[frame.name].value(), frame.placement.readings[0])

    def _ask_system(self, frame: Frame) -> None:
        label = _("Coordinate system")
        if len(self.frames) > 1:
            label += f" ({', '.join(dataset.name for dataset in frame.datasets)[:100]})"
        self.fields[frame.name] = choice_field(label, frame.choices, initial=frame.choices[0][0])
        if frame.placement.doubt:
            self.fields[f"{frame.name}-confirmed"] = forms.BooleanField(
                label=_("I confirm this coordinate system"),
                error_messages={"required": _("Choose the system, and confirm it.")},
            )

    def _ask_roles(self, layer: Layer, reading: Reading) -> None:
        placed = self.local.place(list(layer.members.values()), layer.dataset.anchor, reading)
        for number, each in zip(layer.members, placed, strict=True):
            if each.metres:
                layer.rows.append(self._row(number, each, layer))

    def _row(self, number: int, placed: Placed, layer: Layer) -> ShapeRow:
        shape, metres = placed.shape, placed.metres
        assert metres
        role, name, repair = (f"{part}-{number}" for part in ("role", "name", "repair"))
        likeliest = self.roles.likeliest(shape, metres, is_among_few=len(layer.members) <= FEW)
        self.fields[role] = choice_field(
            _("Use of shape {number}").format(number=number),
            self.roles.choices(metres, likeliest, self.data.get(role, "")),
            initial=likeliest,
            required=False,
            empty_value=IGNORE,
        )
        unnamed = layer.name if len(layer.members) == 1 else f"{layer.name} {number}"
        self.fields[name] = forms.CharField(
            label=_("Name of shape {number}").format(number=number),
            initial=(shape.name or shape.code or unnamed)[:LINE_LENGTH],
            max_length=LINE_LENGTH,
            required=False,
        )
        if is_outline(metres) and placed.crosses_itself:
            label = _("Repair the outline of shape {number}").format(number=number)
            self.fields[repair] = forms.BooleanField(label=label, required=False)
        offer = self[repair] if repair in self.fields else None
        size = size_of(placed, self.workspace.writer)
        return ShapeRow(number, placed, metres, self[role], self[name], offer, size)

    def apply(self) -> bool:
        """Change the document and compute it. If that fails, the form says why."""
        if not self.is_valid() or not (picks := Picker(self, self.roles).picks(self.rows)):
            return False
        self.imported = len(picks)
        try:
            import_shapes(self.workspace.document, self.local, list(picks.values()))
            self.workspace.reassess()
        except InvalidInput as error:
            fields = {id(pick.item): name for name, pick in picks.items()}
            for problem in error.problems:
                self._refuse(problem, fields)
        return not self.errors

    def _refuse(self, problem: Problem, fields: dict[int, str]) -> None:
        message, field = problem_message(problem, self.workspace.writer), None
        match problem.path:
            case ("areas" | "receptors" as name, int(index), *_rest):
                item = self.workspace.document[name][index]
                field = fields.get(id(item))
                message = message if field else f"{item['name']}: {message}"
            case ("areas",):
                message = f"{_('Areas')}: {message}"
            case ("receptors",):
                message = f"{_('Receptors')}: {message}"
        self.add_error(field, message)
