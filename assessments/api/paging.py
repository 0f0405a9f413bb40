"""A list, one page at a time."""

from collections.abc import Callable
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest
from ninja import Field, Schema

from polveri.inbox.sending import public_url


class Paging(Schema):
    page: int = Field(1, ge=1, le=1_000_000)
    page_size: int = Field(50, ge=1, le=100)


def paged(
    request: HttpRequest, found: Any, paging: Paging, written: Callable[[Any], Any]
) -> dict[str, Any]:
    """A page beyond the last is empty."""
    count, end = Paginator(found, paging.page_size).count, paging.page * paging.page_size
    query = request.GET.copy()
    query["page"] = str(paging.page + 1)
    return {
        "count": count,
        "next": public_url(f"{request.path}?{query.urlencode()}") if end < count else None,
        "items": [written(each) for each in found[end - paging.page_size : end]],
    }
