"""Numbers that remember their cell. The services compute with them as with any other, so each
step of the working tells which cells it took, and no formula needs to be known here."""

from typing import Any, Self

from assessments.services.problems import Path
from assessments.services.schema.fields import Model, declared
from factors.edition import Edition


class Tracked(float):
    cell: str

    def __new__(cls, value: float, cell: str) -> Self:
        number = super().__new__(cls, value)
        number.cell = cell
        return number


class Tracker:
    """`optional` gathers the cells that the formulas follow both empty and filled."""

    def __init__(self, cells: dict[Path, str], constants: dict[str, str], edition: Edition) -> None:
        self.cells, self._constants, self._edition = cells, constants, edition
        self.optional: set[str] = set()

    def tracked(self, value: Any, path: Path = ()) -> Any:
        """A copy of a dossier, or of a part of one."""
        match value:
            case float() if path in self.cells:
                return Tracked(value, self.cells[path])
            case Model() if path[-1:] != ("geometry",):
                fields = type(value).model_fields.items()
                own = {n: self._field(value, n, (*path, f.alias or n)) for n, f in fields}
                return value.model_copy(update=own)
            case list():
                return [self.tracked(each, (*path, at)) for at, each in enumerate(value)]
            case dict():
                return {key: self.tracked(each, (*path, key)) for key, each in value.items()}
        return value

    def either(self, path: Path, otherwise: str) -> str:
        """The cell if it holds a number, and else what applies by default."""
        self.optional.add(cell := self.cells[path])
        return f"IF(ISNUMBER({cell}),{cell},{otherwise})"

    def _field(self, model: Model, name: str, path: Path) -> Any:
        value, field = getattr(model, name), declared(type(model)).get(name)
        if field and field.type is float and path in self.cells:
            if key := field.param.default:
                number = self._edition.number(key) if value is None else value
                return Tracked(number, self.either(path, self._constants[key]))
            if field.default is not None:
                return Tracked(value, self.either(path, repr(field.default)))
        return self.tracked(value, path)
