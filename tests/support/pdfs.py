from functools import lru_cache
from io import BytesIO

from pypdf import PdfReader


@lru_cache(maxsize=4)
def page_texts(pdf, pages=None):
    """The text of each page, or of the first `pages`, with all white space made single spaces."""
    read = PdfReader(BytesIO(pdf)).pages[:pages]
    return tuple(" ".join(page.extract_text().split()) for page in read)
