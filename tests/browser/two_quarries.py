"""Run as a program: submits two quarries, and prints the session of an officer."""

import django

if __name__ == "__main__":
    django.setup()
    from django.db import transaction

    from polveri.jobs.models import Job
    from tests.support.neighbours import quarry, submitted
    from tests.support.review import Person

    with transaction.atomic():
        earlier = list(Job.objects.values_list("pk", flat=True))
        submitted(quarry("Nord", 100, 0, 120))
        submitted(quarry("Sud", 123, 0, -120, "EPSG:25832"))
        # Nobody opens their PDFs, which take most of a submission's time.
        Job.objects.exclude(pk__in=earlier).update(state=Job.State.DONE)
        print(Person("funzionario", "officer").client.session.session_key)
