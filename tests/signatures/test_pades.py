from hashlib import sha256
from io import BytesIO

import pytest
from pyhanko.pdf_utils import generic
from pyhanko.sign import fields
from pypdf import PdfReader, PdfWriter

from assessments.exchange.signatures import unsigned_digests
from assessments.exchange.signatures.checking import signers_of
from tests.support.pdf_changes import CHANGES, replace_stream
from tests.support.signed_pdfs import parsed, refusal_of, tiny_report, updated


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_a_change_after_signing_is_refused(change, report, signed):
    assert refusal_of(updated(signed, change), report) == "signed_report_altered"


@pytest.mark.parametrize("name", ["figure", "dossier", "square", "painted signature field"])
def test_a_change_before_signing_is_refused(name, first, report):
    content = first.pades(updated(report, CHANGES[name]))
    assert refusal_of(content, report) == "signed_report_altered"


def test_signers_in_turn_with_a_timestamp_and_validation_data(second, report, signed):
    def validation_data(writer, page):
        certificate = writer.add_object(generic.StreamObject(stream_data=b"0"))
        store = generic.DictionaryObject({parsed("/Certs"): generic.ArrayObject([certificate])})
        writer.root["/DSS"] = writer.add_object(store)

    twice = second.pades(signed, box=(40, 40, 280, 100))
    content = second.timestamp(updated(twice, validation_data))
    assert [(signer.name, signer.kind) for signer in signers_of(content, report, [])] == [
        ("Firmatario di prova", "pades"),
        ("Secondo firmatario di prova", "pades"),
    ]
    digests = unsigned_digests(content)
    assert digests[:3] == [sha256(each).hexdigest() for each in (report, signed, twice)]
    assert len(digests) == 4


def test_a_tool_may_prepare_fields_tag_them_and_round_the_page(first, report):
    def prepare(writer, page):
        for name, left in (("Tecnico", 40), ("Gestore", 300)):
            fields.append_signature_field(
                writer, fields.SigFieldSpec(name, box=(left, 40, left + 200, 100))
            )
        box = "[0 0 595.276 841.89]"
        page.update(parsed(f"<</MediaBox {box} /CropBox {box} /Rotate 0>>"))
        tag = writer.root["/StructTreeRoot"]["/K"][0]
        tag["/K"].append(writer.add_object(parsed("<</S /Form>>")))
        writer.update_container(tag)

    content = first.pades(updated(report, prepare), field="Tecnico", certify=True)
    assert len(signers_of(content, report, [])) == 1


def test_a_change_that_is_undone_after_signing_is_refused(first, report):
    changed = first.pades(updated(report, CHANGES["crop"]))
    undone = updated(changed, lambda writer, page: page.pop("/CropBox"))
    assert refusal_of(undone, report) == "signed_report_altered"


def test_a_stamp_cannot_be_moved_or_redrawn(report, signed):
    def move(writer, page):
        page["/Annots"][1]["/Rect"] = parsed("[40 690 280 750]")
        writer.update_container(page["/Annots"][1])

    def redraw(writer, page):
        replace_stream(writer, page["/Annots"][1]["/AP"].raw_get("/N"), b"0 0 9 9 re f")

    for change in (move, redraw):
        assert refusal_of(updated(signed, change), report) == "signed_report_altered"


def test_a_signature_cannot_be_taken_out(first, report, signed):
    def remove(writer, page):
        writer.root["/AcroForm"]["/Fields"].pop()
        writer.update_container(writer.root["/AcroForm"])

    assert refusal_of(updated(first.pades(signed), remove), report) == "signed_report_altered"


def test_a_stamp_cannot_stand_in_for_the_page(first, report):
    assert refusal_of(first.pades(report, box=(0, 400, 595, 840)), report) == (
        "signature_covers_page"
    )


def test_a_tool_may_leave_its_name_in_a_comment(report, signed):
    body, mark, closing = updated(signed, lambda writer, page: None).rpartition(b"startxref")
    assert signers_of(body + b"%iText-5.5\n" + mark + closing, report, [])


def test_an_object_of_the_report_cannot_be_freed(report, signed):
    root = PdfReader(BytesIO(signed)).trailer.raw_get("/Root").idnum
    content = PdfReader(BytesIO(report)).pages[0].raw_get("/Contents").idnum
    previous = int(signed.split()[-2])
    for generation in (0, 1):
        update = (
            f"xref\n{content} 1\n0000000000 {generation:05} f \n"
            f"trailer <</Root {root} 0 R /Size 99 /Prev {previous}>>\n"
            f"startxref\n{len(signed)}\n%%EOF\n"
        )
        assert refusal_of(signed + update.encode(), report) == "signed_report_altered"


def test_only_white_space_may_follow_the_last_update(report, signed):
    assert signers_of(signed + b"\r\n", report, [])
    closing = signed[signed.rindex(b"startxref") :]
    assert refusal_of(signed + b"5 0 obj null endobj\n" + closing, report) == (
        "signed_report_altered"
    )


def test_each_cause_has_its_code(first, second, report, signed):
    PdfWriter(clone_from=BytesIO(report)).write(rewritten := BytesIO())
    stamped = second.timestamp(report)
    for content, code in [
        (report, "not_signed"),
        (tiny_report("12 g/h"), "not_signed"),
        (stamped, "not_signed"),
        (signed.replace(b"(120 g/h)", b"(100 g/h)"), "signature_broken"),
        (stamped.replace(b"(Timestamp", b"(Timestomp"), "signature_broken"),
        (first.pades(tiny_report("12 g/h")), "signs_another_document"),
        (first.pades(rewritten.getvalue()), "signed_report_rewritten"),
        (signed[:-300], "signed_file_damaged"),
    ]:
        assert refusal_of(content, report) == code
