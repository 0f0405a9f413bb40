"""Editions and supplements of an admin's, made without the admin's pages."""

import uuid

from django.utils import timezone

from factors.cells import content_of, with_cells
from factors.edition import Edition
from factors.models import Publication, StoredEdition, Withdrawal
from factors.shipped import shipped_edition
from factors.supplements import first_supplement
from polveri.audit.trail import attributed_to


def amended(cells=(), id="prqa-2025", **tables):
    """`prqa-2018` with these cells, and these whole tables, replaced."""
    title = {"it": f"Piano {id}", "en": f"Plan {id}"}
    content = content_of(with_cells(shipped_edition("prqa-2018"), dict(cells)))
    return Edition.model_validate(
        content | {"id": id, "title": title, "act": "DCR 1/2025"} | tables
    )


def amended_rules(cells=(), id="camini-2027"):
    """The shipped rules for stacks with these cells replaced, each by table, key and column."""
    head = {("id",): id, ("title", "it"): f"Regole {id}", ("title", "en"): f"Rules {id}"}
    own = {("stacks", *cell): value for cell, value in dict(cells).items()}
    return with_cells(first_supplement("stacks"), head | {("act",): "DCR 2/2027"} | own)


def publish(edition, by, default_from=None):
    row = StoredEdition.objects.create(
        id=edition.id, kind=edition.kind, content=edition.model_dump_json()
    )
    Publication.objects.create(
        edition=row,
        based_on_id="prqa-2018-stacks" if edition.kind == "stacks" else "prqa-2018",
        default_from=default_from or timezone.localdate(),
        draft=uuid.uuid4(),
        **attributed_to(by),
    )
    return row.numbers


def withdraw(edition_id, by, reason="Errore materiale."):
    Withdrawal.objects.create(edition_id=edition_id, reason=reason, **attributed_to(by))
