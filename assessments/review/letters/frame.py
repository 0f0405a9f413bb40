"""What every paper of an act shares. It knows the case only as it stood at that act."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date

from django.urls import reverse

from assessments.presentation.municipalities import municipality_name
from assessments.reports.blocks import Block, Facts, Figure, Letter, Seal
from assessments.reports.chapters.context import clipped
from assessments.review.deadlines import deadlines_of
from assessments.review.models import Act, Case
from assessments.review.rules import SUBMISSIONS
from assessments.review.versions import assessment_of
from polveri.authority.models import Authority, Logo
from polveri.dates import dated

_KINDS: dict[str, str] = {
    Case.Kind.NEW: "istanza di autorizzazione",
    Case.Kind.CHANGE: "istanza di modifica dell’autorizzazione",
    Case.Kind.RENEWAL: "istanza di rinnovo dell’autorizzazione",
}
_LOGO_ROOM_MM = (48, 18)


def day_text(day: date | str) -> str:
    return f"{date.fromisoformat(str(day)):%d/%m/%Y}"


def _figure(logo: Logo, name: str) -> Figure:
    width, height = logo.width_px, logo.height_px
    scale = min(_LOGO_ROOM_MM[0] / width, _LOGO_ROOM_MM[1] / height)
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}">'
        f'<image href="logo" x="0" y="0" width="{width}" height="{height}"/></svg>'
    )
    pictures = {"logo": bytes(logo.png)}
    return Figure(svg, width * scale, height * scale, f"Logo: {name}", pictures=pictures)


class Letterhead:
    def __init__(self, act: Act) -> None:
        self.act, self.version = act, act.version
        self.assessment = assessment_of(self.version)
        self.acts = list(act.case.acts.filter(number__lte=act.number))
        self.deadlines = deadlines_of(self.acts)
        self.terms: dict[str, int] = self.acts[0].data["terms"]
        self.application = _KINDS[act.case.kind]

    def all_of(self, *verbs: str) -> list[Act]:
        return [act for act in self.acts if act.verb in verbs]

    @property
    def opinion(self) -> Act | None:
        return next((a for a in self.acts if a.number == self.act.data.get("opinion")), None)

    @property
    def seal(self) -> Seal:
        act, site = self.act, self.act.data["site"]
        assert act.code
        lead = f"Procedimento n. {act.case} · versione {self.version} · {day_text(act.day)}"
        link = site + reverse("verify_code", args=[act.code])
        return Seal(lead, act.code, site + reverse("verify"), link)

    def office_letter(self, title: str, body: Iterable[Block]) -> Letter:
        authority = Authority.recorded_as(self.act.data.get("authority"))
        logo = _figure(authority.logo, authority.name) if authority.logo else None
        return replace(self.letter(authority.name, title, body), logo=logo)

    def letter(self, sender: str, title: str, body: Iterable[Block]) -> Letter:
        dossier, submitted = self.assessment.dossier, self.all_of(*SUBMISSIONS)[-1]
        site, applicant = dossier.site, dossier.applicant
        protocols = {act.version_id: act.data for act in self.all_of("registered")}
        filed = (f"n. {each['number']} {dated('del', each['day'])}" for each in protocols.values())
        facts = [
            ("Procedimento", f"n. {self.act.case}, {self.application}"),
            ("Proponente", "\n".join(filter(None, [applicant.name, applicant.address]))),
            ("PEC", applicant.pec),
            ("Sito", f"{site.name}, {municipality_name(site.municipality_code)}"),
            (
                "Relazione",
                f"«{dossier.title}», versione {self.version} {dated('del', submitted.day)}",
            ),
            ("Protocollo SUAP", "; ".join(filed)),
            ("Data", day_text(self.act.day)),
        ]
        return Letter(
            sender=sender,
            title=title,
            body=[Facts(facts), *body, self.seal],
            running_head=f"{title} · procedimento n. {self.act.case}",
            running_foot=f"{clipped(applicant.name, 60)} · {self.act.code}",
        )
