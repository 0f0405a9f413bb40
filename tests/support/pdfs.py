from io import BytesIO

from pypdf import PdfReader


def page_texts(pdf):
    """Each page's text, with all white space made single spaces."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]
