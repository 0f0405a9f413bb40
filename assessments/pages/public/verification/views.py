from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from assessments.pages.public.verification.lookup import Found, by_code, by_file, by_signed_file
from assessments.presentation.problems import located_message
from assessments.presentation.verdicts import shown_verdict
from assessments.presentation.writer import Writer
from assessments.review.applying import SIGNED_BYTES
from assessments.review.versions import edition_of
from assessments.services.problems import InvalidInput
from assessments.services.thresholds import Verdict
from polveri.codes import typed_code
from polveri.middleware import page_language
from polveri.throttling.limiter import seconds_to_wait, visitor_of
from polveri.web.fields import PlainForm, TextField
from polveri.web.forms import sent
from polveri.web.uploads import UploadField


class VerificationForm(PlainForm):
    def build(self) -> dict[str, forms.Field]:
        advice = _("Twenty letters and digits, printed beside the QR code.")
        label = _("Verification code")
        return {
            "code": TextField(label=label, help_text=advice, max_length=60, required=False),
            "file": UploadField(_("Or the document itself (.pdf or .p7m)"), SIGNED_BYTES, False),
        }

    def clean(self) -> dict[str, Any]:
        cleaned = self.cleaned_data
        if not (self.errors or cleaned["file"] or typed_code(cleaned["code"])):
            self.add_error("code", _("Enter the code, or choose the file."))
        return cleaned


@never_cache
def verify(request: HttpRequest) -> HttpResponse:
    form = VerificationForm(sent(request), request.FILES or None)
    if not form.is_valid():
        return render(request, "review/verify.html", {"form": form})
    if not (file := form.cleaned_data["file"]):
        return redirect("verify_code", typed_code(form.cleaned_data["code"]))
    found = by_file(content := file.read())
    if not found and (wait := seconds_to_wait("signatures", visitor_of(request))):
        text = _("Too many files have been checked. Try again in a minute, or enter the code.")
        form.add_error("file", text)
        response = render(request, "review/verify.html", {"form": form}, status=429)
        response.headers["Retry-After"] = str(wait)
        return response
    try:
        found = found or by_signed_file(content)
    except InvalidInput as error:
        form.add_error("file", located_message(error.problems[0], Writer(page_language())))
        return render(request, "review/verify.html", {"form": form})
    return _answer(request, found, {"asked": "file"})


@never_cache
@require_safe
def verify_code(request: HttpRequest, code: str) -> HttpResponse:
    return _answer(request, by_code(code), {"asked": "code", "code": code})


def _answer(request: HttpRequest, found: Found | None, context: dict[str, Any]) -> HttpResponse:
    if found:
        version = found.act.version
        writer = Writer(page_language(), edition_of(version))
        context["total"] = writer.amount(version.pm10_g_h, "g/h")
        context["verdict"] = shown_verdict(Verdict(version.verdict), writer)
    form = VerificationForm(initial={"code": "" if found else context.get("code")})
    context |= {"form": form, "found": found}
    response = render(request, "review/verify.html", context, status=200 if found else 404)
    response.headers["X-Robots-Tag"] = "noindex"
    return response
