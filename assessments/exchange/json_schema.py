"""The dossier file's JSON Schema, with each field's declared name, unit and advice."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from assessments.services import limits
from assessments.services.schema.dossier import Dossier
from assessments.services.schema.fields import Model, declared
from assessments.services.sources.base import RATE_UNITS, Rate

_DESCRIPTION = (
    "A Polveri dossier, version 1. The schema checks each field alone. Polveri also checks that "
    "they agree with each other, and with the edition."
)


class _Described(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        written = super().model_schema(schema)
        model: type[Model] = schema["cls"]
        fields = written["properties"]
        for name, field in declared(model).items():
            unit = field.param.unit and f"In {field.param.unit}."
            words = {
                "title": field.param.label,
                "description": f"{unit} {field.param.help}".strip(),
            }
            fields[model.model_fields[name].alias or name].update(
                {key: text for key, text in words.items() if text}
            )
        if model is Rate:
            fields["unit"]["enum"] = list(RATE_UNITS)
        return written


def dossier_schema(ref_template: str = "#/$defs/{model}") -> dict[str, Any]:
    schema = Dossier.model_json_schema(ref_template=ref_template, schema_generator=_Described)
    for name, limit in limits.LIST_LENGTHS.items():
        schema["properties"][name]["maxItems"] = limit
    return {"$schema": _Described.schema_dialect, **schema, "description": _DESCRIPTION}
