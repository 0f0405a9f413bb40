"""A form that ends in an act."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext as _

from assessments.presentation.problems import problem_message
from assessments.presentation.writer import Writer
from assessments.review.acting import Move, Refused
from assessments.review.history import History
from assessments.review.rules import RULES
from assessments.services.problems import InvalidInput
from polveri.accounts.views import signed_in
from polveri.middleware import page_language
from polveri.web.fields import PlainForm
from polveri.web.forms import sent


def move_of(request: HttpRequest) -> Move:
    """A form's token is the case's turn. One that is missing or garbled counts as stale."""
    token = request.POST.get("token", "")
    return Move(signed_in(request), int(token) if token.isdecimal() and len(token) < 10 else -1)


class ActForm(PlainForm):
    verb: str
    title: Any
    lead: Any = ""
    button: Any
    done: Any

    def __init__(self, request: HttpRequest, history: History) -> None:
        self.request, self.history, self.case = request, history, history.case
        super().__init__(sent(request), request.FILES or None)
        # A form that comes back for a field's error is as stale as it was when it was sent.
        self.token = move_of(request).turn if self.is_bound else self.case.turn

    @property
    def is_possible(self) -> bool:
        return self.case.state in RULES[self.verb].states

    def perform(self, move: Move, **values: Any) -> None:
        raise NotImplementedError

    def act(self) -> bool:
        """Whether the act was done. If not, the form says why, and keeps what was typed."""
        if not self.is_valid():
            return False
        try:
            self.perform(move_of(self.request), **self.cleaned_data)
        except Refused as refusal:
            self.add_error(None, str(refusal))
            self.token = self.case.turn
        except InvalidInput as error:
            self.add_error("file", problem_message(error.problems[0], Writer(page_language())))
        else:
            messages.success(self.request, self.done, extra_tags=f"saved:{self.request.path}")
        return not self.errors

    def say_impossible(self) -> None:
        text = _("This cannot be done while the application is in the state “{state}”.")
        messages.warning(self.request, text.format(state=self.case.get_state_display()))
