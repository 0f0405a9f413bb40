"""The rules for stacks that an admin had changed within an edition become a supplement.

Published editions stay as they are. From the first that has rules of its own, each gets a
supplement with its dates, so that on any day the default rules are what they would have been.
"""

import json
import uuid
from typing import Any

from django.db import migrations

from factors.supplements import shipped_supplement

KIND, FIRST = "stacks", "prqa-2018-stacks"
_AUTHOR = ("at", "actor_id", "actor_name", "actor_role")


def set_apart(apps: Any, schema_editor: Any) -> None:
    stored, publications, withdrawals, drafts = (
        apps.get_model("factors", name).objects.using(schema_editor.connection.alias)
        for name in ("StoredEdition", "Publication", "Withdrawal", "Draft")
    )
    shipped = shipped_supplement(FIRST).model_dump_json()
    stored.get_or_create(id=FIRST, defaults={"kind": KIND, "content": shipped})
    codes: dict[str, str] = {}  # Of each edition's supplement.
    for each in list(publications.select_related("edition").order_by("default_from", "pk")):
        edition = json.loads(each.edition.content)
        if not (codes or KIND in edition):
            continue
        code = f"{each.edition_id}-{KIND}"
        rules = edition.get(KIND, json.loads(shipped)) | {"id": code, "title": edition["title"]}
        stored.create(id=code, kind=KIND, content=json.dumps(rules))
        publications.create(
            edition_id=code,
            based_on_id=codes.get(each.based_on_id, FIRST),
            default_from=each.default_from,
            draft=uuid.uuid4(),
            **_author_of(each),
        )
        for gone in withdrawals.filter(edition_id=each.edition_id):
            withdrawals.create(edition_id=code, reason=gone.reason, **_author_of(gone))
        codes[each.edition_id] = code

    for draft in list(drafts.select_related("based_on")):
        edition = json.loads(draft.content)
        rules = edition.pop(KIND, None)
        if rules != json.loads(draft.based_on.content).get(KIND):
            head = {"id": edition["id"] and f"{edition['id']}-{KIND}", "title": edition["title"]}
            content = json.dumps((rules or json.loads(shipped)) | head)
            drafts.create(based_on_id=codes.get(draft.based_on_id, FIRST), content=content)
        if rules:
            draft.content, draft.revision = json.dumps(edition), draft.revision + 1
            draft.save()


def _author_of(record: Any) -> dict[str, Any]:
    return {name: getattr(record, name) for name in _AUTHOR}


class Migration(migrations.Migration):
    dependencies = [("factors", "0003_kinds")]

    operations = [migrations.RunPython(set_apart)]
