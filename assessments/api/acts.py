"""A case and its acts, as the API writes them."""

from assessments.api.errors import failure_of
from assessments.api.schemas import cases as schemas
from assessments.review.history import History
from assessments.review.models import Act, Case, State
from assessments.review.timeline import ShownAct

_COLUMNS = ("id", "kind", "state", "title", "applicant", "municipality", "verdict")
_DAYS = ("submitted_on", "due_on")


def written_summary(case: Case, version: int) -> schemas.CaseSummary:
    columns = {name: getattr(case, name) for name in _COLUMNS + _DAYS}
    return schemas.CaseSummary(
        **columns, number=str(case), dossier=case.dossier_id, version=version
    )


def written_case(case: Case, *, for_office: bool) -> schemas.Case:
    history = History(case)
    return schemas.Case(
        **dict(written_summary(case, history.submission.version.number)),
        reply_by=history.deadlines.reply if case.state == State.REFUSAL_NOTICE else None,
        decision=_decision(history.decision) if history.decision else None,
        acts=[_act(act) for act in (history.acts if for_office else history.public_acts)],
    )


def _act(act: Act) -> schemas.Act:
    shown = ShownAct(act, str)
    return schemas.Act(
        kind=act.verb,
        title=str(act),
        at=act.at,
        by=act.actor_name,
        version=act.version.number,
        summary=shown.summary,
        text=act.text,
        remarks=act.data.get("remarks", []),
        papers=_papers(act),
        papers_pending=shown.job is not None,
        papers_failure=shown.job and failure_of(shown.job),
    )


def _decision(act: Act) -> schemas.Decision:
    return schemas.Decision(
        outcome="approved" if act.verb == "approved" else "refused",
        day=act.day,
        reasons=act.text,
        conditions=act.data.get("conditions", []),
        valid_until=act.data.get("valid_until"),
        paper=next(iter(_papers(act)), None),
    )


def _papers(act: Act) -> list[schemas.Paper]:
    return [
        schemas.Paper(**{name: getattr(paper, name) for name in schemas.Paper.model_fields})
        for paper in act.papers.all()
    ]
