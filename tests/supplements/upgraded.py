"""Run as a program on an empty installation: restores BACKUP, and prints what became of it."""

import io
import json
import sys

import django
from django.core.management import call_command


def main(backup):
    from assessments.drafts import rows
    from assessments.models import Dossier
    from assessments.review import applying, versions
    from assessments.review.acting import Move
    from assessments.review.models import Case
    from assessments.workspace.dossier import Workspace
    from factors.models import Draft
    from factors.store import default_edition, standings

    def dust_limit(rules):
        return rules.classes["dust"].limit_mg_Nm3

    def checked_against(assessment):
        return assessment.ducted.stacks[0].checks[0].limit.value

    call_command("restore", backup, stdout=io.StringIO())
    call_command("verify", stdout=(printed := io.StringIO()))
    cases = list(Case.objects.order_by("pk"))
    seen = {
        "verify": printed.getvalue(),
        "fingerprint": standings()["piano-a"].numbers.fingerprint,
        "versions": [checked_against(versions.assessment_of(each.version)) for each in cases],
        "dossiers": {
            each.title: checked_against(Workspace(each).draft.assessment)
            for each in Dossier.objects.all()
        },
        "supplements": {
            each.id: [dust_limit(each.numbers), str(each.default_from)]
            for each in standings().of("stacks")
        },
        "default": dust_limit(default_edition().stack_rules),
        "drafts": {
            each.numbers.id: dust_limit(each.numbers)
            if each.numbers.kind == "stacks"
            else [each.numbers.factors["screening"].pm10, each.numbers.stacks]
            for each in Draft.objects.all()
        },
        "open_findings": [],
    }
    for case in cases:
        document = rows.load(case.dossier)
        document["sources"][0]["silt_pct"] = 7
        rows.store(case.dossier, document)
        seen["open_findings"].append(
            applying.submit(case.dossier, Move(case.version.author)).open_findings
        )
    print(json.dumps(seen))


if __name__ == "__main__":
    django.setup()
    main(sys.argv[1])
