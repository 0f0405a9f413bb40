"""What `openapi.json` says beyond the operations' own signatures."""

from typing import Any

from assessments.api.schemas import Error
from assessments.exchange.json_schema import dossier_schema
from polveri.language import DEFAULT_LANGUAGE, LANGUAGES

Json = dict[str, Any]
PDF, BYTES, ZIP = "application/pdf", "application/octet-stream", "application/zip"
DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_SCHEMAS = "#/components/schemas/"
_FAILURES = {
    400: "The request cannot be read.",
    401: "The token is missing, unknown, expired or revoked.",
    403: "The token, or your right to the dossier, only allows reading.",
    404: "It does not exist, or you cannot see it.",
    409: "The dossier's revision or state does not allow it: `code` says why.",
    411: "The request has no Content-Length.",
    413: "The request is too large.",
    415: "Without a token, only JSON is read.",
    422: "A value is wrong: `problems` names each field.",
    429: "Too many requests in a minute, or too many long ones at once. Nothing was done: send it "
    "again after the seconds in `Retry-After`.",
}
_RETRY_AFTER = {"description": "The seconds to wait.", "schema": {"type": "integer", "minimum": 1}}
_LANGUAGE = {
    "in": "query",
    "name": "lang",
    "description": "The language of messages.",
    "schema": {"type": "string", "enum": list(LANGUAGES), "default": DEFAULT_LANGUAGE},
}
_DRAFT = {
    "type": "object",
    "description": "A dossier file that lacks some values. Those that it has must be right.",
    "required": ["format", "version"],
    "properties": {"format": {"const": "polveri-dossier"}, "version": {"const": 1}},
}
_BINARY = {"type": "string", "format": "binary"}
EXAMPLE = {
    "format": "polveri-dossier",
    "version": 1,
    "title": "Cava di prova",
    "applicant": {"name": "Impresa Esempio"},
    "site": {"name": "Il Poggio", "municipality_code": "048014", "material": "calcare"},
    "schedule": {"hours_per_day": 8, "days_per_year": 220},
    "areas": [{"id": "A", "name": "Piazzale"}],
    "sources": [
        {"id": "S", "area": "A", "name": "Cumulo", "kind": "pile_handling", "moisture_pct": 3}
        | {"rate": {"value": 60, "unit": "Mg/h"}}
    ],
    "receptors": [{"id": "R", "name": "Podere", "distances_m": {"A": 80}}],
    "skipped_steps": [5, 6, 8, 9, 10],
}


def fails(*statuses: int) -> Json:
    content = {"application/json": {"schema": {"$ref": f"{_SCHEMAS}Error"}}}
    responses: dict[int, Json] = {
        status: {"description": _FAILURES[status], "content": content} for status in statuses
    }
    if 429 in responses:
        responses[429]["headers"] = {"Retry-After": _RETRY_AFTER}
    return {"responses": responses}


def takes_dossier(*, draft: bool) -> Json:
    whole = {"$ref": f"{_SCHEMAS}Dossier"}
    schema = {"anyOf": [whole, {"$ref": f"{_SCHEMAS}DraftDossier"}]} if draft else whole
    content = {"application/json": {"schema": schema, "example": EXAMPLE}}
    text = "The dossier file. With a token, the body may also be a report's PDF or a workbook."
    return {"requestBody": {"required": True, "description": text, "content": content}}


def takes_file(**fields: Json) -> Json:
    schema = {"type": "object", "required": ["file"], "properties": {"file": _BINARY, **fields}}
    return {
        "requestBody": {"required": True, "content": {"multipart/form-data": {"schema": schema}}}
    }


def gives_file(*types: str, failing: tuple[int, ...] = ()) -> Json:
    found = {200: {"content": {each: {"schema": _BINARY} for each in types}}}
    return {"responses": found | fails(*failing)["responses"]}


def completed(document: Json) -> Json:
    """With what all operations share, and with the dossier's own schema."""
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            statuses = {401, 422, 429, *([404] if "{" in path else [])}
            if "requestBody" in operation:
                statuses |= {400, 411, 413}
            if "Public" in operation["tags"]:
                operation["security"] = [{}, *operation["security"]]
            elif method != "get":
                statuses.add(403)
            responses = operation["responses"] | fails(*statuses)["responses"]
            operation["responses"] = dict(sorted(responses.items()))
            operation["parameters"] = [*operation["parameters"], _LANGUAGE]
    dossier = dossier_schema(_SCHEMAS + "Dossier.{model}")
    del dossier["$schema"]
    error = Error.model_json_schema(ref_template=_SCHEMAS + "{model}", mode="serialization")
    parts = {f"Dossier.{name}": part for name, part in dossier.pop("$defs").items()}
    more = error.pop("$defs") | {"Error": error, "Dossier": dossier, "DraftDossier": _DRAFT}
    document["components"]["schemas"] |= more | parts
    return document
