"""The building blocks of the schema, and the declaration that a field makes about itself."""

from dataclasses import dataclass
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
    """The fields of a model that carry a `Param`, in the order of declaration."""
    found = {}
    for name, info in model.model_fields.items():
        base, marks = _unwrap(info.annotation, list(info.metadata))
        param = next((mark for mark in marks if isinstance(mark, Param)), None)
        if param:
            bounds = {
                bound: getattr(mark, bound)
                for mark in marks
                for bound in ("gt", "ge", "le", "max_length")
                if getattr(mark, bound, None) is not None
            }
            required = info.is_required()
            default = None if required else info.default
            found[name] = Declared(name, param, base, required, default, bounds)
    return found


@cache
def file_keys(model: type[Model]) -> tuple[str, ...]:
    """The names of a model's fields, as the file spells them."""
    return tuple(info.alias or name for name, info in model.model_fields.items())


def _unwrap(annotation: Any, marks: list[Any]) -> tuple[Any, list[Any]]:
    """Strip `| None` and `Annotated` from a type, gathering the metadata."""
    origin, args = get_origin(annotation), get_args(annotation)
    if origin in (Union, UnionType):
        return _unwrap(args[0], marks)
    if origin is Annotated:
        nested = [inner for mark in args[1:] for inner in getattr(mark, "metadata", [mark])]
        return _unwrap(args[0], marks + nested)
    return (str if origin is Literal else annotation), marks


def is_blank(text: str | None) -> bool:
    return not (text and text.strip())
