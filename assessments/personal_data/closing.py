"""Closing an account. Versions, acts, papers and the audit trail are never touched."""

import secrets
from functools import partial

from django.db import models, transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.inventory.models import Export
from assessments.models import Dossier, Report, Share
from assessments.personal_data.consequences import Consequences, admins, consequences_for
from assessments.personal_data.models import Closure
from assessments.review import versions
from assessments.review.acting import Move, locked, record
from assessments.review.history import latest_case
from assessments.review.models import Case, State
from assessments.review.rules import OFFICER, TECHNICIAN
from polveri.accounts import sessions
from polveri.accounts.models import User
from polveri.audit.trail import log
from polveri.inbox.sending import tell
from polveri.jobs.models import Job
from polveri.organisations.members import organisations_of
from polveri.organisations.models import Organisation

CLOSED_NAME = "Account chiuso"  # It is stored, so it is in the language of the records.


class NotAsShown(Exception):
    """The account cannot be closed now, or more would go than its page said."""


def close(user: User, shown: str) -> None:
    """`shown` is the `digest` of the consequences that the user has read."""
    with transaction.atomic():
        _lock(user)
        then = consequences_for(user)
        if not user.is_active or then.is_blocked or then.digest != shown:
            raise NotAsShown
        for case in then.unassigned:
            _unassign(user, case)
        _clear_dossiers(user, then)
        _leave_organisations(user, then)
        log(user, "account_closed", user)
        tell(user.email, _farewell, reverse("privacy"))
        _erase(user)
    sessions.end_all(user)  # They ended with the password, but their rows hold the address.


def _lock(user: User) -> None:
    """Of two last admins, managers or editors who close at once, the second is then refused."""
    list(admins().select_for_update())
    list(User.objects.filter(pk=user.pk).select_for_update())
    list(organisations_of(user).select_for_update())
    list(Dossier.objects.editable_by(user).order_by("pk").only("pk").select_for_update())
    user.refresh_from_db()


def _unassign(user: User, case: Case) -> None:
    """Not through `acting`, which would refuse an assignee who has since lost their role."""
    with locked(case.dossier_id):
        case.refresh_from_db()
        for role in (OFFICER, TECHNICIAN):
            if case.is_open and getattr(case, role) == user:
                setattr(case, role, None)
                record(case, "assigned", Move(user), role=role, user=None, name=None)


def _clear_dossiers(user: User, then: Consequences) -> None:
    for dossier in then.deleted:
        log(user, "deleted", dossier)
        dossier.delete()
    for dossier in then.abandoned:
        if dossier.organisation in then.emptied:
            _drop_unsubmitted(user, dossier)


def _drop_unsubmitted(user: User, dossier: Dossier) -> None:
    case, version = latest_case(dossier), dossier.versions.last()
    assert case and version
    if case.state == State.DRAFT or case.has_unanswered_request:
        versions.restore(dossier, case.based_on if case.based_on and not case.version else version)
        Report.objects.filter(dossier=dossier).delete()
        log(user, "discarded", dossier)
    if case.state == State.DRAFT:
        case.delete()
    dossier.uploads.all().delete()


def _leave_organisations(user: User, then: Consequences) -> None:
    now = timezone.now()
    user.memberships.current().update(ends_at=now)
    for firm in (*then.left, *then.emptied):
        log(user, "membership_ended", firm, user.full_identity)
    for firm in then.emptied:
        firm.invitations.all().delete()
    Share.objects.current().filter(organisation__in=then.emptied).update(ends_at=now)
    # Whoever works alone has an organisation that is named after them.
    emptied = Organisation.objects.filter(pk__in=[each.pk for each in then.emptied])
    emptied.filter(name__in=(user.name, user.email)).update(name=CLOSED_NAME)


def _erase(user: User) -> None:
    """All that would go with the user's row: messages, tokens, checks, identities and factors."""
    for export in Export.objects.filter(user=user):
        if export.file.name:
            transaction.on_commit(partial(export.file.storage.delete, export.file.name))
        export.job.delete()
    Job.objects.filter(owner=user).update(owner=None)
    for link in User._meta.get_fields(include_hidden=True):
        if isinstance(link, models.ForeignObjectRel) and link.on_delete is models.CASCADE:
            link.field.model._base_manager.filter(**{link.field.name: user}).delete()
    # The address is unique, and free again for a new account. No mail reaches `.invalid`.
    user.email, user.name = f"{secrets.token_hex(8)}@closed.invalid", CLOSED_NAME
    user.role, user.is_active, user.last_login = User.Role.APPLICANT, False, None
    user.set_unusable_password()
    user.save()
    Closure.objects.create(user=user)


def _farewell() -> tuple[str, str]:
    return _("Your account is closed"), _(
        "Your account was closed at your request. Submitted versions and the acts of their cases "
        "are kept, as public records."
    )
