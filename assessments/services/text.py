"""Marks English text for translation. The services never translate: the edge does."""


def gettext_noop(text: str) -> str:
    return text
