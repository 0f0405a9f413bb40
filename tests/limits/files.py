"""Files that are cheap to make, and ask much of their reader."""

import json
import struct
import zipfile
import zlib
from io import BytesIO
from pathlib import Path

MB = 1024**2
_EXAMPLE = Path(__file__).parents[1] / "cases" / "worked-example.json"
_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"


def listed(item, count):
    return "[" + ",".join([item] * count) + "]"


def fields(count):
    return "{" + ",".join(f'"{number:x}":0' for number in range(count)) + "}"


def dossier(**texts):
    """The guideline's example, in which each of these fields has this JSON."""
    kept = {k: json.dumps(v) for k, v in json.loads(_EXAMPLE.read_bytes()).items()}
    return ("{" + ",".join(f'"{k}":{text}' for k, text in (kept | texts).items()) + "}").encode()


def split(parts, receptors=1, groups=1):
    """A straight road, which is cut every 100 m."""
    example, east, north = json.loads(dossier()), 1_650_000, 4_840_000
    road = {"type": "LineString", "coordinates": [[east, north], [east + 100 * parts, north]]}
    house = {"name": "Casa", "geometry": {"type": "Point", "coordinates": [east, north + 200]}}
    own = {
        "site": example["site"] | {"crs": "EPSG:3003"},
        "areas": [{"id": "A", "name": "Pista", "geometry": road, "split": True}],
        "sources": [each | {"area": "A"} for each in example["sources"]],
        "receptors": [house | {"id": str(number)} for number in range(receptors)],
        "groups": [{"id": str(number), "areas": ["A"]} for number in range(groups)],
    }
    return json.dumps(example | own).encode()


def zipped(members):
    stream = BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def claiming(size, name="a"):
    """A zip that says that its one file has this size."""
    content = bytearray(zipped({name: b"0"}))
    struct.pack_into("<I", content, content.rindex(b"PK\x01\x02") + 24, size)
    return bytes(content)


def of_files(count):
    return zipped({f"{number}.csv": b"" for number in range(count)})


def gzip_of_zeros(megabytes):
    packer = zlib.compressobj(1, wbits=31)
    return (packer.compress(bytes(MB)) + packer.flush()) * megabytes


def deflated_zeros(megabytes):
    """With no end, which no reader should reach."""
    packer = zlib.compressobj(9)
    first, block = (packer.compress(bytes(MB)) + packer.flush(zlib.Z_FULL_FLUSH) for _ in "12")
    return first + block * (megabytes - 1)


def xlsx(rows, **parts):
    link = '<Relationships><Relationship Id="a" Target="a.xml"/></Relationships>'
    book = '<workbook><sheets><sheet name="Sorgenti" id="a"/></sheets></workbook>'
    sheet = f'<worksheet xmlns="{_MAIN}"><sheetData>{rows}</sheetData></worksheet>'
    own = {"_rels/workbook.xml.rels": link, "workbook.xml": book, "a.xml": sheet}
    return zipped({f"xl/{name}": text for name, text in (own | parts).items()})


def cell_at(column, row):
    return f'<row r="{row}"><c r="{column}{row}"><v>1</v></c></row>'


def ods_of(rows, columns):
    cell = f'<table-cell value-type="float" number-columns-repeated="{columns}"/>'
    row = f'<table-row number-rows-repeated="{rows}">{cell}</table-row>'
    return zipped({"content.xml": f'<table xmlns="t" name="Sorgenti">{row}</table>'})


def _stream(number, entries, data):
    head = f"{number} 0 obj<<{entries}/Filter/FlateDecode/Length {len(data)}>>stream\n"
    return head.encode() + data + b"\nendstream endobj\n"


def pdf_embedding(deflated):
    names = "/Names<</EmbeddedFiles<</Names[(dossier.json)<</F(dossier.json)/EF<</F 2 0 R>>>>]>>>>"
    start = b"%PDF-1.7\n"
    root = f"1 0 obj<</Type/Catalog{names}>>endobj\n".encode()
    body = start + root + _stream(2, "", deflated)
    places = "".join(f"{at:010} 00000 n \n" for at in (len(start), len(start + root)))
    table = f"xref\n0 3\n0000000000 65535 f \n{places}trailer<</Size 3/Root 1 0 R>>\n"
    return body + f"{table}startxref\n{len(body)}\n%%EOF\n".encode()


def pdf_of_objects(count):
    """Its table of objects is a stream, in which an object takes no room."""
    table = _stream(1, f"/Type/XRef/W[0 0 0]/Size {count}/Root 1 0 R", zlib.compress(b""))
    return b"%PDF-1.7\n" + table + b"startxref\n9\n%%EOF\n"


def png(width, height, colour=True):
    """Its header alone."""

    def chunk(kind, data):
        body = kind + data
        return struct.pack(">I", len(data)) + body + struct.pack(">I", zlib.crc32(body))

    header = struct.pack(">IIBBBBB", width, height, 8, 2 * colour, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", b"")


def enveloped(times):
    def element(tag, body):
        return bytes([tag, 0x82]) + struct.pack(">H", len(body)) + body

    content, prefix = b"%PDF-", bytes.fromhex("06092a864886f70d0107")
    for _ in range(times):
        held = element(0x30, prefix + b"\1" + element(0xA0, element(4, content)))
        signed = element(0x30, b"\2\1\1\x31\0" + held + element(0x31, b"\x30\0"))
        content = element(0x30, prefix + b"\2" + element(0xA0, signed))
    return content


def dxf(entities, blocks=""):
    sections = {"BLOCKS": blocks, "ENTITIES": entities}
    text = "".join(f"0 SECTION 2 {name} {body}0 ENDSEC " for name, body in sections.items())
    return f"{text}0 EOF ".replace(" ", "\n").encode()
