"""A form that edits a part of the document."""

from collections.abc import Collection
from typing import Any

from django import forms
from django.http import QueryDict

from assessments.drafts.paths import set_value, value_at
from assessments.presentation.form_fields import declared_field
from assessments.presentation.problems import problem_message
from assessments.services.problems import InvalidInput, Path, Problem
from assessments.services.schema.declarations import place_of, single_fields
from assessments.services.schema.fields import Model, declared
from assessments.workspace.dossier import Workspace
from assessments.workspace.notices import Notice
from polveri.web.conflicts import token_of
from polveri.web.forms import Part, helper_for, name_of

ANY = "*"


class DocumentForm(forms.Form):
    """Each field stands for one path under `root`. `build` adds them, and returns their layout."""

    can_wait = False  # Whether it may be saved with required fields still empty.
    deleted_meanwhile = False

    def __init__(self, workspace: Workspace, data: QueryDict | None = None) -> None:
        super().__init__(data, use_required_attribute=False, label_suffix="")
        self.workspace, self.writer, self.document = workspace, workspace.writer, workspace.document
        self.paths: dict[str, Path] = {}
        self.conditions: dict[str, tuple[str, Collection[str]]] = {}
        self.allow_gaps = False
        self.helper = helper_for(self, self.build())
        stored = self.stored()
        self.initial = {name: value for name, value in stored.items() if value is not None}
        self.token = self.make_token()
        if data is not None:
            self.data = self._with_unsent(data)

    def _with_unsent(self, data: QueryDict) -> QueryDict:
        """A field that the page did not have, as for a flow added since, keeps its stored value."""
        data = data.copy()
        for name, value in self.initial.items():
            if self.fields[name].widget.value_omitted_from_data(data, self.files, name):
                data[name] = self.fields[name].prepare_value(value)
        return data

    def make_token(self) -> str:
        return token_of(self.initial, dict(self.initial))

    @property
    def root(self) -> dict[str, Any]:
        return self.document

    def root_path(self) -> Path:
        return ()

    def build(self) -> list[Part]:
        raise NotImplementedError

    def previewed(self, notices: list[Notice]) -> dict[str, Any]:
        """What its live preview shows in place of the step's notices, if anything."""
        return {}

    def onward(self, url: str) -> str:
        """Where a save leads, when the page would go to `url`."""
        return url

    def add(self, field: forms.Field, *path: str | int, name: str = "") -> str:
        name = name or name_of(path)
        self.fields[name], self.paths[name] = field, path
        return name

    def declare(self, model: type[Model], name: str, *under: str | int, kind: str = "") -> str:
        """Add the field that a model declares, for the object at `under`."""
        declaration = declared(model)[name]
        field = declared_field(declaration, self.writer, self.workspace.edition, kind)
        field.initial = declaration.default or None
        return self.add(field, *under, name)

    def rest_of(self, model: type[Model], *under: str | int) -> list[Part]:
        """Add the fields that a model declares and the form does not have yet."""
        had = set(self.paths.values())
        return [self.declare(model, n, *under) for n in declared(model) if (*under, n) not in had]

    def rest_at(self, page: int | str, *parts: str) -> list[Part]:
        """Add the fields whose `Place` is this page, of these parts of the dossier or of any."""
        had = set(self.paths.values())
        return [
            self.declare(model, path[-1], *path[:-1])
            for model, path in single_fields()
            if path not in had and (not parts or path[0] in parts)
            if (place := place_of(path)) and place.page == page
        ]

    def only_when(self, controller: str, values: Collection[str], *names: str) -> None:
        """These fields show, and count, only while another has one of these values, or `ANY`."""
        for name in names:
            self.conditions[name] = controller, values
            self.fields[name].widget.attrs |= {"data-if": controller, "data-is": " ".join(values)}

    def show_after(self, above: str, *names: str) -> None:
        """Spare fields stay out of sight until the one above is filled in. They always count."""
        for name in names:
            self.fields[name].widget.attrs["data-after"] = above

    def is_active(self, name: str) -> bool:
        if name not in self.conditions:
            return True
        controller, values = self.conditions[name]
        value = str(self[controller].value() or "").strip()
        return self.is_active(controller) and (value in values or (bool(value) and ANY in values))

    def stored(self) -> dict[str, Any]:
        return {name: value_at(self.root, path) for name, path in self.paths.items()}

    def clean(self) -> dict[str, Any]:
        for name in self.fields:
            errors = self.errors[name].as_data() if name in self.errors else []
            waits = (
                errors and errors[0].code == "required" and self.allow_gaps and self.may_wait(name)
            )
            if waits or not self.is_active(name):
                self.errors.pop(name, None)
                self.cleaned_data[name] = None
        return self.cleaned_data

    def may_wait(self, name: str) -> bool:
        return self.can_wait

    @property
    def lacks_only_values(self) -> bool:
        errors = self.errors.as_data().items()
        return all(found[0].code == "required" and self.may_wait(name) for name, found in errors)

    def write(self) -> None:
        """Put the cleaned values in the document. A default that was left unsaid stays so."""
        for name, path in self.paths.items():
            value, field = self.cleaned_data[name], self.fields[name]
            is_default = value is False if field.initial is None else value == field.initial
            if not (is_default and value_at(self.root, path) is None):
                set_value(self.root, path, value)

    def apply(self) -> bool:
        """Change the document and compute it. If that fails, the form says why."""
        if not self.is_valid():
            return False
        self.write()
        try:
            problems = self.workspace.reassess().problems
        except InvalidInput as error:
            for problem in error.problems:
                self.refuse(problem)
            return False
        for problem in () if self.allow_gaps else problems:
            if self.must_fill(problem):
                self.refuse(problem, "required")
        return not self.errors

    def must_fill(self, gap: Problem) -> bool:
        """Whether a gap that only the services see should stop this form."""
        return False

    def refuse(self, problem: Problem, code: str = "invalid") -> None:
        labels = {str(self.paths[n][-1]): str(self.fields[n].label) for n in self.paths}
        message = problem_message(problem, self.writer, labels | self.workspace.area_names())
        self.add_error(self.field_at(problem.path), forms.ValidationError(message, code))

    def field_at(self, path: Path) -> str | None:
        """The first field at or under a path of the document."""
        prefix = self.root_path()
        if path[: len(prefix)] != prefix:
            return None
        inner = path[len(prefix) :]
        return next((name for name, own in self.paths.items() if own[: len(inner)] == inner), None)
