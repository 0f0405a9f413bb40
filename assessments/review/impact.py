"""Computing the dossiers on file under an admin's draft, as a job. None of them changes."""

import json
from collections.abc import Callable
from dataclasses import astuple
from typing import Any

from assessments.presentation.stacks.effects import checks_turn, stack_effects
from assessments.presentation.writer import Writer
from assessments.review.models import Case, State, Version
from assessments.review.models.case import OPEN
from assessments.review.versions import checked_file, edition_of
from assessments.services.assessment import assess
from assessments.services.impact import causes_of, differs
from assessments.services.moving import misfit_of, move_stacks, with_factors_of
from assessments.services.parsing import parse
from assessments.services.supplements import name_supplements, needed_kinds
from factors.edition import Edition
from factors.models import Draft, Preview
from factors.number_set import EDITION
from polveri.accounts.models import User
from polveri.jobs import queue
from polveri.jobs.models import Job
from polveri.language import LANGUAGES

JOB_KIND = "impact"
_CAUSES_KEPT = 5
_SHORT_CASES = 500


def current_preview(draft: Draft) -> Preview | None:
    return (
        Preview.objects.filter(draft=draft, revision=draft.revision).select_related("job").first()
    )


def request_preview(user: User, draft: Draft) -> None:
    """Under the draft's lock. A finished one is made again, since dossiers keep coming."""
    if not ((preview := current_preview(draft)) and preview.job.is_under_way):
        Job.objects.filter(preview__draft=draft).delete()
        is_short = Case.objects.count() <= _SHORT_CASES
        job = queue.enqueue(JOB_KIND, user, Job.Queue.SHORT if is_short else Job.Queue.LONG)
        Preview.objects.create(draft=draft, revision=draft.revision, job=job)


def make_preview(job: Job, progress: Callable[[int], None]) -> None:
    previews = Preview.objects.filter(job=job)
    if not (preview := previews.select_related("draft").first()):
        return
    cases = Case.objects.filter(state__in=(*OPEN, State.APPROVED))
    versions = Version.objects.filter(pk__in=cases.values("version")).defer(*Version.FILES)
    found, draft, rows = list(versions.order_by("pk")), preview.draft.numbers, []
    examined = 0
    for done, version in enumerate(found):
        progress(100 * done // len(found))
        document = json.loads(checked_file(version, "dossier"))
        if draft.kind != EDITION and draft.kind not in needed_kinds(document):
            continue
        own, examined = edition_of(version), examined + 1
        if row := _row(document, own, own.replacing(draft)):
            used = own if draft.kind == EDITION else own.supplement(draft.kind)
            rows.append(row | {"case": version.case_id, "edition": used.id})
    previews.update(examined=examined, rows=sorted(rows, key=_gravity))


def _row(document: dict[str, Any], own: Edition, draft: Edition) -> dict[str, Any] | None:
    """A factor that needs a replacement counts as it does today, so the rest can be seen."""
    dossier = parse(document)
    misfits = sorted({s["factor"] for s in document["sources"] if misfit_of(s, own, draft)})
    before, stacks = assess(dossier, own), {}
    if dossier.stacks:
        move_stacks(document, own, draft)
        name_supplements(document, draft)
        dossier = parse(document)
    after = assess(dossier, with_factors_of(own, misfits, draft))
    if dossier.stacks:
        stacks = {one: stack_effects(before.ducted, after.ducted, Writer(one)) for one in LANGUAGES}
    if not (misfits or differs(before, after) or any(stacks.values())):
        return None
    causes = [astuple(each) for each in causes_of(before, after)]
    return {
        "before": [before.verdict, before.total.pm10_g_h],
        "after": [after.verdict, after.total.pm10_g_h],
        "unusable": misfits,
        "stacks": stacks,
        "stacks_turn": checks_turn(before.ducted, after.ducted),
        "causes": causes[:_CAUSES_KEPT],
        "more_causes": len(causes[_CAUSES_KEPT:]),
    }


def _gravity(row: dict[str, Any]) -> tuple[bool, bool, bool, float]:
    """Changed verdicts and checks of stacks, what needs a replacement, the largest changes."""
    (was, old), (now, new) = row["before"], row["after"]
    return was == now, not row["stacks_turn"], not row["unusable"], -abs(new - old)
