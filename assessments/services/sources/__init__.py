"""The kinds of source, one module each. A new kind is a module and a line in `_Kinds`."""

from typing import Annotated, get_args

from pydantic import Field

from assessments.services.sources.base import Source
from assessments.services.sources.blasting import BlastingSource
from assessments.services.sources.bulldozing import BulldozingSource
from assessments.services.sources.custom import CustomSource
from assessments.services.sources.dragline import DraglineSource
from assessments.services.sources.factor import FactorSource
from assessments.services.sources.negligible import NegligibleSource
from assessments.services.sources.paved_road import PavedRoadSource
from assessments.services.sources.pile_erosion import PileErosionSource
from assessments.services.sources.pile_handling import PileHandlingSource
from assessments.services.sources.unpaved_road import UnpavedRoadSource

_Kinds = (
    FactorSource
    | DraglineSource
    | BulldozingSource
    | PileHandlingSource
    | PileErosionSource
    | UnpavedRoadSource
    | PavedRoadSource
    | BlastingSource
    | CustomSource
    | NegligibleSource
)
AnySource = Annotated[_Kinds, Field(discriminator="kind")]
KINDS: dict[str, type[Source]] = {
    get_args(kind.model_fields["kind"].annotation)[0]: kind for kind in get_args(_Kinds)
}
