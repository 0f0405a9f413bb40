"""Making the derived tables from the records, a whole site at a time.

No act has to call this: whoever reads the tables first adds the approvals that they lack.
"""

import json
import logging
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from datetime import timedelta
from uuid import UUID

from django.db import transaction

from assessments.inventory.models import DUCTED, WHOLE_SITE, Estimate, Permit, Tally
from assessments.inventory.permits import Approval, Period, approvals_of
from assessments.inventory.placing import place_of
from assessments.models import Dossier
from assessments.presentation.inventory import snap_code
from assessments.presentation.municipalities import province_of
from assessments.review import vault
from assessments.review.models import Act
from assessments.services.inventory.ducted import dust_tonnes
from assessments.services.inventory.estimate import Amounts
from assessments.services.inventory.lines import InventoryLine
from polveri import clock
from polveri.jobs import queue
from polveri.jobs.models import Job

JOB_KIND = "inventory_tally"
_WITHOUT_A_JOB, _BATCH = 20, 50
_AFTER_A_FAILURE = timedelta(minutes=2)
Runs = list[tuple[int, int, float]]

logger = logging.getLogger(__name__)


def _behind() -> list[UUID]:
    lacking = Act.objects.filter(verb="approved", version__permit=None)
    return sorted(set(lacking.values_list("version__dossier", flat=True)))


def awaited_job() -> Job | None:
    """None once the tables are up to date. A few approvals are added at once, and more by a job."""
    if len(behind := _behind()) <= _WITHOUT_A_JOB:
        tally(behind)
        return None
    last = Job.objects.filter(kind=JOB_KIND).order_by("created_at").last()
    is_recent = last and clock.is_recent(last.seen_at, _AFTER_A_FAILURE)
    if last and (last.is_under_way or (last.state == Job.State.FAILED and is_recent)):
        return last
    return queue.enqueue(JOB_KIND)


def bring_up_to_date(job: Job, progress: Callable[[int], None]) -> None:
    catch_up(progress)


def catch_up(progress: Callable[[int], None] = lambda percent: None) -> None:
    """It also tries again the versions that could not be read, which may have been restored."""
    unread = Permit.objects.filter(is_readable=False).values_list("dossier", flat=True)
    behind = sorted({*_behind(), *unread})
    for first in range(0, len(behind), _BATCH):
        progress(100 * first // len(behind))
        tally(behind[first : first + _BATCH])


def tally(dossiers: Collection[UUID]) -> None:
    """Under the dossiers' locks, as an act or a declaration is."""
    if not dossiers:
        return
    with transaction.atomic():
        list(Dossier.objects.select_for_update().filter(pk__in=dossiers).order_by("pk").only("pk"))
        Permit.objects.filter(dossier__in=dossiers).delete()
        permits, estimates, tallies = [], [], []
        for approvals in approvals_of(dossiers).values():
            for approval in approvals:
                permits.append(permit := _permit(approval, approvals[0].version.case_id))
                for period, runs in _periods(approval) if permit.is_readable else ():
                    row, own = _estimate(permit, period, runs)
                    estimates.append(row)
                    tallies += own
        Permit.objects.bulk_create(permits)
        Estimate.objects.bulk_create(estimates)
        Tally.objects.bulk_create(tallies, batch_size=500)


def _permit(approval: Approval, site: int) -> Permit:
    version = approval.version
    row = Permit(pk=version.pk, dossier_id=version.dossier_id, case_id=version.case_id, site=site)
    row.number, row.first_day, row.last_day = (
        version.number,
        approval.span.first,
        approval.span.last,
    )
    try:
        dossier, row.edition = approval.dossier, approval.editions["edition"].id
    except vault.Damaged as error:
        logger.error("The frozen file %s is missing or altered.", error)
        return row
    row.is_readable, row.name, row.applicant = True, dossier.site.name, dossier.applicant.name
    row.municipality, row.snap = dossier.site.municipality_code, snap_code(dossier.site.snap)
    row.longitude, row.latitude, row.is_drawn = place_of(dossier)
    return row


def _periods(approval: Approval) -> Iterator[tuple[Period, Runs]]:
    """Each declared year, then all the others, which share one estimate."""
    periods = (approval.period(y) for y in approval.declarations if y in approval.span.years)
    declared = {period.year: period for period in periods if period.declared}
    for year, period in declared.items():
        yield period, [(year, year, period.share)]
    if runs := list(approval.span.runs(without=declared)):
        yield approval.period(runs[0][0]), runs


def _estimate(permit: Permit, period: Period, runs: Runs) -> tuple[Estimate, list[Tally]]:
    editions = period.approval.editions
    own = period.estimate("edition").lines
    inemar = own if editions["inemar"] is editions["edition"] else period.estimate("inemar").lines
    changed = {at: line for at, line in enumerate(inemar) if line != own[at]}
    row = Estimate(permit=permit, lines=_json(own), inemar_lines=_json(changed))
    row.stack_lines = _json(ducted := period.stack_lines)
    by_edition, by_inemar = _by_algorithm(own), _by_algorithm(inemar)
    sums = []
    for algorithm, amounts in by_edition.items():
        both = {"edition": amounts, "inemar": by_inemar[algorithm]}
        for method, each in ({"": amounts} if amounts == both["inemar"] else both).items():
            sums.append((algorithm, method, each))
    if stacks := {line.stack for line in ducted}:
        sums.append((DUCTED, "", Amounts(len(stacks), tsp=dust_tonnes(ducted))))
    common = {
        **{"estimate": row, "permit": permit, "site": permit.site, "snap": permit.snap},
        **{"municipality": permit.municipality, "province": province_of(permit.municipality)},
        **{"is_declared": bool(period.declared), "is_exceeded": bool(period.excesses)},
    }
    return row, [
        Tally(
            first_year=first,
            last_year=last,
            share=share,
            method=method,
            algorithm=algorithm,
            **amounts.scaled(share)._asdict(),
            **common,
        )
        for first, last, share in runs
        for algorithm, method, amounts in sums
    ]


def _by_algorithm(lines: list[InventoryLine]) -> dict[int, Amounts]:
    groups: dict[int, list[InventoryLine]] = defaultdict(list, {WHOLE_SITE: lines})
    for line in lines:
        groups[line.algorithm].append(line)
    return {algorithm: Amounts.of(own) for algorithm, own in groups.items()}


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))
