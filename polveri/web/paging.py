"""Long lists: searched, and shown a page at a time."""

from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest

PAGE_SIZE = 30


def page_of(request: HttpRequest, items: Any, size: int = PAGE_SIZE) -> "Page[Any]":
    return Paginator(items, size).get_page(request.GET.get("page"))


def query_of(request: HttpRequest) -> str:
    return request.GET.get("q", "").replace("\0", "").strip()
