"""The steps that show the map."""

from django.http import HttpRequest

_STEPS = {"3": 3, "9": 9, "11": 11, "13": 13}


def asked_step(request: HttpRequest) -> int:
    """The step whose map the user came from."""
    return _STEPS.get(request.GET.get("step", ""), 3)
