"""The files of a user's export. Each query goes through the rule that the pages use."""

import json
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from django.core.serializers.json import DjangoJSONEncoder
from django.db.models import Model
from django.db.models.fields.files import FieldFile
from django.utils.text import slugify

from assessments.drafts import rows
from assessments.drafts.dossiers import file_of
from assessments.inventory.models import Declaration
from assessments.models import Dossier
from assessments.paper_check.models import Check
from assessments.personal_data import account
from assessments.review import vault
from assessments.review.history import History
from assessments.review.models import Act, Case, Remark, State
from assessments.review.rules import RULES
from assessments.review.versions import frozen_files
from polveri.accounts.models import User
from polveri.jobs.kinds import Progress

File = tuple[str, bytes | Callable[[], bytes]]  # What lies in storage is read when its turn comes.
_DECLARED = (
    *("year", "number", "at", "actor_name", "first_day", "last_day", "days", "quantities"),
    *("stack_hours", "rain_days", "speeds", "wind_source", "note"),
)


def files_of(user: User, progress: Progress) -> Iterator[File]:
    yield "account.json", _json(account.profile(user))
    yield "messages.json", _json(account.messages(user))
    yield "activity.json", _json(account.activity(user))
    yield "acts.json", _json(_own_work(user))
    for check in Check.objects.filter(owner=user).order_by("updated_at").iterator(20):
        kept = _fields(check, "title", "updated_at", "language", "typed")
        content = _json(kept | {"started_from": json.loads(check.origin)})
        yield f"checks/{_stem(check.title, check.pk)}.json", content
    visible = Dossier.objects.visible_to(user).order_by("created_at").values_list("pk", flat=True)
    for done, pk in enumerate(visible):
        progress(100 * done // len(visible))
        if dossier := Dossier.objects.filter(pk=pk).first():
            for name, file in _of_dossier(dossier):
                yield f"dossiers/{_stem(dossier.title, pk)}/{name}", file


def _of_dossier(dossier: Dossier) -> Iterator[File]:
    yield "dossier.json", file_of(rows.load(dossier))
    for number, each in enumerate(dossier.attachments.exclude(file=""), start=1):
        yield f"attachments/{_numbered(number, each.name)}", partial(_read, each.file)
    for version in dossier.versions.iterator(5):
        for name, content in frozen_files(version).items():
            yield f"versions/{version}/{name}", content
        for number, listed in enumerate(json.loads(version.dossier_file).get("attachments", ()), 1):
            name = f"versions/{version}/attachments/{_numbered(number, listed['name'])}"
            yield name, partial(vault.read, listed["sha256"])
    for case in dossier.cases.exclude(state=State.DRAFT):
        folder, acts = f"cases/{str(case).replace('/', '-')}", History(case).public_acts
        remarks = case.remarks.exclude(request=None).values("number", "label", "text", "answer")
        told = {"acts": [_act(each) for each in acts], "remarks": list(remarks)}
        yield f"{folder}/case.json", _json(_fields(case, "kind", "state") | told)
        for act in acts:
            for paper in () if RULES[act.verb].internal else act.papers.all():
                name = f"{folder}/{paper.kind}-{_numbered(act.number, paper.name)}"
                yield name, partial(vault.read, paper.sha256)
    if declared := list(Declaration.objects.filter(version__dossier=dossier)):
        yield "declarations.json", _json([_fields(each, *_DECLARED) for each in declared])


def _own_work(user: User) -> dict[str, Any]:
    """Of a case that the user can no longer open, only that they acted, and when."""
    at_desk = Case.objects.reviewable_by(user)
    own = Act.objects.filter(actor=user).order_by("pk")
    readable = set(own.filter(case__in=at_desk).values_list("pk", flat=True))
    public = [verb for verb, rule in RULES.items() if not rule.internal]
    held = own.filter(case__dossier__in=Dossier.objects.visible_to(user), verb__in=public)
    readable.update(held.values_list("pk", flat=True))
    acts = [
        {"case": str(act.case)} | (_act(act) if act.pk in readable else _fields(act, "at", "verb"))
        for act in own.select_related("case")
    ]
    remarks = Remark.objects.filter(author=user, case__in=at_desk).select_related("case")
    written = [{"case": str(each.case)} | _fields(each, "number", "text") for each in remarks]
    return {"acts": acts, "remarks": written}


def _act(act: Act) -> dict[str, Any]:
    return _fields(act, "at", "verb", "actor_name", "text", "data", "code") | {"what": str(act)}


def _fields(row: Model, *names: str) -> dict[str, Any]:
    return {name: getattr(row, name) for name in names}


def _json(value: Any) -> bytes:
    return json.dumps(value, cls=DjangoJSONEncoder, ensure_ascii=False, indent=2).encode() + b"\n"


def _read(file: FieldFile) -> bytes:
    with file.open("rb"):
        return bytes(file.read())


def _stem(title: str, pk: object) -> str:
    return f"{slugify(title)[:40]}-{pk}".lstrip("-")


def _numbered(number: int, name: str) -> str:
    """The number keeps two names apart, and the name holds nothing that could be a path."""
    safe = "".join(each if each.isalnum() or each in "-_." else "_" for each in name[-60:])
    return f"{number:02}-{safe}"
