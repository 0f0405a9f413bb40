"""The preview's form: the system of each frame, and a role and a name for each shape."""

from collections.abc import Collection

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from assessments.documents.drawing import own_system
from assessments.documents.importing import import_shapes
from assessments.exchange.gis.plan import Placed, Plan, system_for
from assessments.exchange.gis.survey import Survey
from assessments.exchange.placing import Reading
from assessments.presentation.problems import problem_message
from assessments.services.problems import InvalidDossier, Problem
from assessments.services.schema.fields import LINE_LENGTH
from assessments.wizard.gis.frames import Frame, frames_of
from assessments.wizard.gis.picks import Picker
from assessments.wizard.gis.roles import FEW, IGNORE, Roles, is_outline
from assessments.wizard.gis.rows import Layer, Row, layers_of, listed_layers, size_of
from assessments.wizard.workspace import Workspace
from polveri.fields import choice_field


class ImportForm(forms.Form):
    """Raise `InvalidDossier` if the shapes have no place in the dossier's system."""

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
        self.plan = Plan(system, first.datasets[0].anchor, self.reading(first))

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
        placed = self.plan.place(list(layer.members.values()), layer.dataset.anchor, reading)
        for number, each in zip(layer.members, placed, strict=True):
            if each.metres:
                layer.rows.append(self._row(number, each, layer))

    def _row(self, number: int, placed: Placed, layer: Layer) -> Row:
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
        return Row(number, placed, metres, self[role], self[name], offer, size)

    def apply(self) -> bool:
        """Change the document and compute it. If that fails, the form says why."""
        if not self.is_valid() or not (picks := Picker(self, self.roles).picks(self.rows)):
            return False
        self.imported = len(picks)
        try:
            import_shapes(self.workspace.document, self.plan, list(picks.values()))
            self.workspace.reassess()
        except InvalidDossier as error:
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
