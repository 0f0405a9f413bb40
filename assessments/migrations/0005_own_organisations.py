"""Each person who has dossiers gets an organisation of their own, which takes them over."""

from typing import Any

from django.db import migrations


def found_organisations(apps: Any, schema_editor: Any) -> None:
    dossiers = apps.get_model("assessments", "Dossier").objects
    people = apps.get_model("accounts", "User").objects
    organisations = apps.get_model("organisations", "Organisation").objects
    for user in people.filter(pk__in=dossiers.values("created_by")):
        own = organisations.create(name=user.email)
        own.memberships.create(user=user, manages=True, starts_at=user.date_joined)
        dossiers.filter(created_by=user).update(organisation=own)


class Migration(migrations.Migration):
    dependencies = [("assessments", "0004_organisations")]

    operations = [migrations.RunPython(found_organisations, migrations.RunPython.noop)]
