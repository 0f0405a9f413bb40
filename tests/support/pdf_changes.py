"""Updates that make a PDF show or hold something else."""

from pyhanko.pdf_utils import generic

from tests.support.signed_pdfs import parsed


def replace_stream(writer, reference, data):
    writer.objects[0, reference.idnum] = generic.StreamObject(stream_data=data)


def other_figure(writer, page):
    replace_stream(writer, page.raw_get("/Contents"), b"BT /F 12 Tf 50 700 Td (12 g/h) Tj ET")


def other_content(writer, page):
    page["/Contents"] = writer.add_object(generic.StreamObject(stream_data=b""))


def other_dossier(writer, page):
    replace_stream(writer, writer.root["/AF"][0]["/EF"].raw_get("/F"), b"{}")


def other_font(writer, page):
    font = page["/Resources"]["/Font"]["/F"]
    font["/BaseFont"] = parsed("/Symbol")
    writer.update_container(font)


def one_more_page(writer, page):
    writer.insert_page(parsed("<</Type /Page /MediaBox [0 0 9 9]>>"))


def lost_tags(writer, page):
    tag = writer.root["/StructTreeRoot"]["/K"][0]
    del tag["/K"]
    writer.update_container(tag)


def content_as_validation_data(writer, page):
    writer.root["/DSS"] = page.raw_get("/Contents")
    other_figure(writer, page)


def annotation(text):
    return lambda writer, page: page["/Annots"].append(writer.add_object(parsed(text)))


CHANGES = {
    "figure": other_figure,
    "content": other_content,
    "dossier": other_dossier,
    "font": other_font,
    "page": one_more_page,
    "tags": lost_tags,
    "content as validation data": content_as_validation_data,
    "crop": lambda writer, page: page.update(parsed("<</CropBox [0 0 595 600]>>")),
    "script": lambda writer, page: writer.root.update(parsed("<</OpenAction <</JS (1)>>>>")),
    "square": annotation("<</Subtype /Square /Rect [40 690 140 720] /IC [1 1 1]>>"),
    "text field": annotation("<</Subtype /Widget /FT /Tx /V (12) /Rect [40 690 140 720]>>"),
    "painted signature field": annotation(
        "<</Subtype /Widget /FT /Sig /MK <</BG [1]>> /Rect [40 690 140 720]>>"
    ),
}
