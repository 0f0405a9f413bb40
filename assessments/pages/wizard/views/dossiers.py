"""The applicant's dossiers: the list, and starting, copying and deleting one."""

from io import BytesIO

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from assessments.drafts import dossiers
from assessments.drafts.backgrounds import restore_pictures
from assessments.drafts.editions import under_own
from assessments.drafts.entry import Document
from assessments.drafts.sharing import Right
from assessments.exchange.opening import is_workbook, read_document, read_pictures
from assessments.models import Dossier
from assessments.pages.shared.access import at_dossier, chosen_organisation
from assessments.pages.shared.frame import page
from assessments.pages.wizard.views.actions import copy_name
from assessments.pages.wizard.workbook.new_dossier import confirmed, preview_of
from assessments.pages.wizard.workbook.telling import refusal_of, unread_message
from assessments.presentation.municipalities import municipality_name
from assessments.presentation.writer import Writer
from assessments.services.draft import Draft
from assessments.services.limits import FILE_BYTES
from assessments.services.problems import InvalidInput
from assessments.workspace.dossier import Workspace
from factors.store import available
from polveri.accounts.views import signed_in
from polveri.audit.trail import log
from polveri.middleware import page_language
from polveri.organisations.members import organisations_of
from polveri.web.paging import page_of, query_of


@login_required
@never_cache
@require_safe
def index(request: HttpRequest) -> HttpResponse:
    user, query = signed_in(request), query_of(request)
    found = Dossier.objects.visible_to(user).matching(query).select_related("organisation")
    shown = page_of(request, found.order_by("-updated_at").prefetch_related("cases"), 25)
    firms = list(organisations_of(user))
    rows = [
        (
            each,
            municipality_name(code) if (code := each.site.get("municipality_code")) else "",
            max(each.cases.all(), key=lambda case: case.pk, default=None),
            each.organisation in firms,
        )
        for each in shown
    ]
    context = {"page": shown, "rows": rows, "query": query, "organisations": firms}
    return render(request, "dossiers/index.html", context)


def _create(request: HttpRequest, document: Document) -> tuple[Dossier, Draft]:
    return dossiers.create_dossier(signed_in(request), document, chosen_organisation(request))


@login_required
def new(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return redirect("dossiers")
    document = dossiers.empty_document(first_area=_("Work area"))
    dossier, _draft = _create(request, document)
    return redirect("step", dossier.pk, 1)


@login_required
def example(request: HttpRequest) -> HttpResponse:
    """Who comes from the home page through a sign-in finds the button again here."""
    if request.method != "POST":
        return render(request, "dossiers/example.html")
    dossier, _draft = _create(request, dossiers.example_document())
    messages.success(request, _("This is your own copy of the example: change whatever you like."))
    return redirect("step", dossier.pk, 3)


@login_required
def upload(request: HttpRequest) -> HttpResponse:
    firms = {"organisations": organisations_of(signed_in(request))}
    if request.method != "POST":
        return render(request, "dossiers/upload.html", firms)
    writer, file = Writer(page_language()), request.FILES.get("file")
    stream = file.file if file and file.file else BytesIO()
    unread: list[str] = []
    try:
        if sealed := request.POST.get("confirmed"):
            document = confirmed(sealed)
        elif is_workbook(content := stream.read(FILE_BYTES + 1)):
            document, unread = _of_workbook(content)
            if preview := preview_of(document, unread, writer.language):
                return render(request, "dossiers/preview.html", preview | {"file": file})
        else:
            stream.seek(0)
            document = under_own(*read_document(stream, known=available()))
        stream.seek(0)
        pictures = read_pictures(stream)
        dossier, draft = _create(request, document)
    except InvalidInput as error:
        context = refusal_of(error, writer) | {
            "file": file,
            "is_foreign": error.problems[0].code in ("foreign_pdf", "damaged_pdf"),
        }
        return render(request, "dossiers/upload.html", context | firms)
    messages.success(request, _("The dossier was read."))
    if unread:
        messages.warning(request, unread_message(unread))
    if not sealed and (gaps := [gap.location for gap in draft.problems]):
        text = _("The file lacks some values, which are listed below: {fields}.")
        messages.warning(request, text.format(fields=", ".join(gaps[:5]) + "…" * (len(gaps) > 5)))
    if count := len(document.get("attachments", ())) - restore_pictures(dossier, pictures):
        text = ngettext(
            "The file lists {count} attachment, which must be attached again.",
            "The file lists {count} attachments, which must be attached again.",
            count,
        )
        messages.warning(request, text.format(count=count))
    return redirect("report", dossier.pk)


def _of_workbook(content: bytes) -> tuple[Document, list[str]]:
    """With the columns and sheets that were not read."""
    from assessments.exchange.workbook.reading import read_workbook

    document, carried, unread = read_workbook(content, known=available())
    return under_own(document, carried), unread


@at_dossier(Right.READ, lock=True)
@require_POST
def duplicate(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    title = copy_name(workspace.dossier.title or _("Untitled dossier"))
    copy = dossiers.duplicate_dossier(workspace.dossier, signed_in(request), title)
    messages.success(request, _("This is the copy, with its attachments."))
    return redirect("step", copy.pk, 1)


@at_dossier(Right.OWN, lock=True)
def delete(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    label = workspace.dossier.title or _("Untitled dossier")
    if workspace.case:
        messages.error(request, _("A dossier that has been submitted stays on record."))
        return redirect(workspace.url("filing"))
    if request.method == "POST":
        log(signed_in(request), "deleted", workspace.dossier)
        workspace.dossier.delete()
        messages.success(request, _("Deleted: {name}.").format(name=label))
        return redirect("dossiers")
    titles = {"areas": _("Areas"), "sources": _("Sources"), "flows": _("Flows")}
    titles |= {"receptors": _("Receptors"), "attachments": _("Attachments")}
    counts = [f"{title}: {len(workspace.document[name])}" for name, title in titles.items()]
    consequences = [(_("Everything in it is deleted, with its report"), counts)]
    context = {"label": label, "back": reverse("dossiers"), "consequences": consequences}
    return page(request, workspace, "delete", "", lambda *_: context)
