"""What the applicant tells the planner. It lives in the page's address, and is never stored."""

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from assessments.presentation.form_fields import NumberField
from assessments.presentation.plans.names import NAMES
from assessments.services.plans.changes import MEASURES, OF_A_SOURCE, TRADES, RuledOut
from assessments.services.plans.watering import WIDEST_ROAD_M
from assessments.workspace.dossier import Workspace
from polveri.web.fields import PlainForm


class WishesForm(PlainForm):
    """A measure that is ruled out for one source has a box of its own, to allow it again."""

    def __init__(self, workspace: Workspace, query: QueryDict) -> None:
        self.writer = writer = workspace.writer
        self.choices = {kind: writer.gettext(NAMES[kind]) for kind in MEASURES + TRADES}
        sources = {each["id"]: each["name"] for each in workspace.document["sources"]}
        for name in query.getlist("without"):
            kind, _colon, source = name.partition(":")
            if kind in OF_A_SOURCE and source in sources:
                self.choices[name] = f"{self.choices[kind]}: [{source}] {sources[source]}"
        # A source may have gone since the address was made.
        self.without = [name for name in self.choices if name in query.getlist("without")]
        self.query = QueryDict(mutable=True)
        self.query.setlist("without", self.without)
        if width := query.get("width"):
            self.query["width"] = width
        super().__init__(self.query)

    def build(self) -> dict[str, forms.Field]:
        return {
            "without": forms.MultipleChoiceField(
                label=_("Rule out"),
                choices=list(self.choices.items()),
                widget=forms.CheckboxSelectMultiple,
                required=False,
            ),
            "width": NumberField(
                self.writer,
                "m",
                {"gt": 0, "le": WIDEST_ROAD_M},
                label=_("Width of the roads"),
                help_text=_("To work out the water needed in a day. It changes no emission."),
                required=False,
            ),
        }

    @property
    def ruled_out(self) -> RuledOut:
        return RuledOut(frozenset(self.without))

    @property
    def width_m(self) -> float | None:
        return self.cleaned_data["width"] if self.is_valid() else None
