"""The building blocks of the schema, and the declaration that a field makes about itself."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cache
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import AfterValidator, BaseModel, ConfigDict, Field
from pydantic_core import PydanticCustomError

from assessments.services import limits
from assessments.services.working import Given

ID_LENGTH, LINE_LENGTH, PROSE_LENGTH = 100, 1_000, 20_000
PRINTABLE = r"^[^\x00-\x08\x0b\x0c\x0e-\x1f]*$"
ONE_LINE = r"^[^\x00-\x1f]*$"


def _divisor(value: float) -> float:
    if value < limits.SMALLEST_DIVISOR:
        raise PydanticCustomError("too_small", "too close to zero")
    return value


def _filled(text: str) -> str:
    if not text.strip():
        raise PydanticCustomError("blank", "must not be blank")
    return text


Amount = Annotated[float, Field(ge=0, le=limits.LARGEST)]
Positive = Annotated[float, Field(gt=0, le=limits.LARGEST), AfterValidator(_divisor)]
Percent = Annotated[float, Field(ge=0, le=100)]
PositivePercent = Annotated[float, Field(gt=0, le=100), AfterValidator(_divisor)]
Line = Annotated[str, Field(max_length=LINE_LENGTH, pattern=PRINTABLE)]
Prose = Annotated[str, Field(max_length=PROSE_LENGTH, pattern=PRINTABLE)]
Name = Annotated[Line, AfterValidator(_filled)]
Id = Annotated[str, Field(max_length=ID_LENGTH, pattern=ONE_LINE), AfterValidator(_filled)]


@dataclass(frozen=True)
class Param:
    """What people are told about a field. Its form field and its report row follow from this.

    `default` is the key of the edition's value that applies when the field is absent.
    `choices` gives the label of each value of a `Literal`.
    """

    label: str
    unit: str = ""
    symbol: str = ""
    help: str = ""
    default: str = ""
    choices: tuple[tuple[str, str], ...] = ()


class Label(Param):
    """The words for a field whose form field and report row are written by hand, or not at all."""


@dataclass(frozen=True)
class Place:
    """Where the wizard asks for a field, and for all that it holds: a step, or a page's name.

    With `item_pages`, each item of the list has a page of its own, named as in `areas_edit`.
    """

    page: int | str
    item_pages: bool = False


@dataclass(frozen=True)
class ChangesWith:
    """The fields beside this one that a comparison of versions must change in the same step."""

    names: tuple[str, ...]


class Mark(Enum):
    NO_FIGURE = auto()


# Nothing in this field enters a figure or a verdict. It may still raise a finding. A field without
# the mark counts as entering them, so that forgetting it never hides a change.
NO_FIGURE = Mark.NO_FIGURE


@dataclass(frozen=True)
class Declared:
    """A `Param` together with what the field's type says."""

    name: str
    param: Param
    type: Any
    required: bool
    default: Any
    bounds: dict[str, float]


class Model(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, strict=True, allow_inf_nan=False, defer_build=True
    )

    def given(self, name: str) -> Given:
        """A field's value, as the input of a formula."""
        return Given(getattr(self, name), declared(self.__class__)[name].param.unit, name)


@cache
def declared(model: type[Model]) -> dict[str, Declared]:
    """The fields of a model that carry a `Param` proper, in the order of declaration."""
    found = {}
    for name, info in model.model_fields.items():
        marks = list(info.metadata)
        base = options_of(info.annotation, marks)[0]
        param = next((mark for mark in marks if type(mark) is Param), None)
        if param:
            bounds = {
                bound: getattr(mark, bound)
                for mark in marks
                for bound in ("gt", "ge", "le", "max_length")
                if getattr(mark, bound, None) is not None
            }
            required = info.is_required()
            default = None if required else info.default
            base = str if get_origin(base) is Literal else base
            found[name] = Declared(name, param, base, required, default, bounds)
    return found


@cache
def params(model: type[Model]) -> dict[str, Param]:
    """The `Param` or the `Label` of each field that has one."""
    found: dict[str, Param] = {}
    for name, info in model.model_fields.items():
        options_of(info.annotation, marks := list(info.metadata))
        if param := next((mark for mark in marks if isinstance(mark, Param)), None):
            found[name] = param
    return found


@cache
def file_keys(model: type[Model]) -> tuple[str, ...]:
    """The names of a model's fields, as the file spells them."""
    return tuple(info.alias or name for name, info in model.model_fields.items())


def options_of(annotation: Any, marks: list[Any]) -> list[Any]:
    """The members of a union, without `Annotated`, whose metadata is added to `marks`."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        marks += [inner for mark in arguments[1:] for inner in getattr(mark, "metadata", [mark])]
        return options_of(arguments[0], marks)
    if origin in (Union, UnionType):
        return [each for argument in arguments for each in options_of(argument, marks)]
    return [annotation]


def is_blank(text: str | None) -> bool:
    return not (text and text.strip())
