"""Changes that keep a file's structure. Those to its bytes seldom get past the first check."""

import json
import re
import zipfile
from copy import deepcopy
from io import BytesIO

from tests.support.weather import zipped

_NUMBERS = [0, -0.0, 1, -1, 0.5, 2, 21, 24, 50, 100, 365, 366, 1e-9, 1e9, 1e12, 5e-324, 1e-300]
_NUMBERS += [99.99999999999999, 20.999999999999996, 1e308, 10**18, 10**400, float("nan")]
_TEXTS = [
    *("", " ", "-", "0", "-0", "1e308", "1e-320", "1e999", "nan", "inf", "9" * 30, "9" * 5000),
    *("1.500", "1,5", "²", "٣", "①", "80%", "24:00", "99:99", "0000-00-00", "9999-12-31 24:00"),
    *("0001-01-01", "29/02/2023", "1900-01-01T00:00+23:59", "{x}", "%s", "=1+1", "#N/A", "<b>&"),
    *("\x00", "\x85", "\u2028", "\ufffe", "e\u0301", "İß", "😀", "\ud800", '"', "a;b", "a\nb"),
    *("EPSG:4326", "EPSG:32632", "EPSG:0", "null", "[]", "{}", "[[1]]", "all", "x" * 101),
]
_OTHERS = [None, True, False, [], {}, [[]], [None], {"kind": None}, {"type": []}]
_TOKEN = re.compile(r"\d+(?:[.,]\d+)?|[^\W\d]+|[^\w\n]")
_XML_VALUE = re.compile(r'(?<==")[^"]*(?=")|(?<=>)[^<>]+(?=<)')
_XML_ELEMENT = re.compile(r"<[^<>]*/>|<([\w:]+)[^<>]*>[^<>]*</\1>")


def _places(value):
    """Each container in it, with each of its keys."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from _places(value[key])


def _like(old, dice):
    if isinstance(old, bool):
        return not old
    if isinstance(old, int | float) and abs(old) < 1e300:
        near = old * dice.choice([-1, 1e-6, 0.1, 10, 1e6]), old + dice.choice([-1, 1e-9, 1, 100])
        return dice.choice(_NUMBERS if dice.random() < 0.7 else near)
    return dice.choice(_TEXTS if isinstance(old, str) else _OTHERS)


def of_json(content, dice, donors=()):
    """`donors` are documents that lend the values and the fields that this one lacks."""
    document = json.loads(content)
    places = list(_places(document))
    lent = places + list(_places(dice.choice(donors))) if donors else places
    holder, key = dice.choice(places)
    match dice.choice(["like"] * 5 + ["kin", "kin", "graft", "graft", "drop", "repeat", "any"]):
        case "like":
            numbers = [(h, k) for h, k in places if isinstance(h[k], int | float)]
            holder, key = dice.choice(dice.choice([numbers or places, places]))
            holder[key] = _like(holder[key], dice)
        case "kin":
            holder[key] = deepcopy(dice.choice([h[k] for h, k in lent if k == key]))
        case "graft" if isinstance(holder, dict):
            donor = dice.choice([h for h, k in lent if k == key])
            name = dice.choice(list(donor))
            holder[name] = deepcopy(donor[name])
        case "repeat" | "graft" if isinstance(holder, list):
            holder.insert(dice.randrange(len(holder)), deepcopy(holder[key]))
        case "any":
            holder[key] = dice.choice(dice.choice([_OTHERS, _TEXTS, _NUMBERS]))
        case _:
            del holder[key]
    return json.dumps(document).encode()


def _swapped(text, pattern, dice, choices):
    start, end = dice.choice([each.span() for each in pattern.finditer(text)] or [(0, 0)])
    return text[:start] + dice.choice(choices) + text[end:]


def _encoded(text):
    return text.encode(errors="replace")


def of_text(content, dice, donors):
    """A word, a number or a line of a table."""
    lines = content.decode().split("\n")
    lent, at = dice.choice(donors).decode().split("\n"), dice.randrange(len(lines))
    match dice.choice(["odd", "odd", "number", "number", "word", "all", "line", "repeat", "drop"]):
        case "odd":
            lines[at] = _swapped(lines[at], _TOKEN, dice, _TEXTS)
        case "number":
            numbers = [*map(str, _NUMBERS), *(str(dice.randrange(10**n)) for n in range(1, 13))]
            lines[at] = _swapped(lines[at], re.compile(r"\d+"), dice, numbers)
        case "word":
            lines[at] = _swapped(lines[at], _TOKEN, dice, _TOKEN.findall(dice.choice(lent)))
        case "all":
            old, new = dice.choice(_TOKEN.findall(lines[at])), _TOKEN.findall(dice.choice(lent))
            new = dice.choice([*new, "", "1", "9999", "0001", "1e308"])
            lines = [each.replace(old, new) for each in lines]
        case "line":
            lines.insert(at, dice.choice(lent))
        case "repeat":
            lines.insert(dice.randrange(len(lines)), lines[at])
        case _:
            del lines[at]
    return _encoded("\n".join(lines))


def of_cells(content, dice):
    """`content` is the JSON of each sheet's rows. A cell is its text and its kind."""
    sheets = json.loads(content)
    name = dice.choice(list(sheets))
    rows = sheets[name]
    at = dice.randrange(len(rows)) if dice.random() < 0.15 else dice.randrange(5, len(rows) + 5)
    row = rows[at if at < len(rows) else -1]
    column = dice.randrange(len(row))
    match dice.choice(["odd"] * 4 + ["number"] * 3 + ["kin"] * 3 + ["rows", "sheet", "stamp"]):
        case "odd":
            row[column] = [dice.choice(_TEXTS).replace("\ud800", "?"), "text"]
        case "number":
            kind = dice.choice(["number", "number", "percent", "error"])
            row[column] = [str(dice.choice(_NUMBERS)), kind]
        case "kin":
            other = dice.choice(dice.choice([rows, dice.choice(list(sheets.values()))]))
            row[column] = dice.choice([other[min(column, len(other) - 1)], ["", "text"]])
        case "rows":
            rows.remove(row) if dice.random() < 0.5 else rows.append(row)
        case "sheet":
            sheets[dice.choice(["x", f"{name} ", dice.choice(list(sheets))])] = sheets.pop(name)
        case _:
            text = "".join(r[0][0][1:-1] for r in sheets["Polveri"] if r[0][0].startswith("|"))
            stamp = json.loads(text)
            exact = [each["exact"] for each in stamp["sheets"].values() if each.get("exact")]
            if exact and dice.random() < 0.6:
                (own := dice.choice(exact))[dice.choice(list(own))] = dice.choice(
                    [*_OTHERS, *_NUMBERS, "x"]
                )
            text = of_json(json.dumps(stamp), dice).decode()
            sheets["Polveri"] = [[[f"|{text}|", "text"]]]
    return json.dumps(sheets).encode()


def of_package(content, dice):
    """The XML of one part of a spreadsheet's zip."""
    with zipfile.ZipFile(BytesIO(content)) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    name = dice.choice([each for each in parts if not re.search("theme|docProps", each)])
    match dice.choice(["odd", "odd", "kin", "kin", "element", "element", "drop"]):
        case "odd":
            odd = [*_TEXTS, "A0", "XFD1048576", "ZZZZZ1", "1048577", "4294967296", "-1"]
            parts[name] = _swapped(parts[name], _XML_VALUE, dice, odd)
        case "kin":
            parts[name] = _swapped(parts[name], _XML_VALUE, dice, _XML_VALUE.findall(parts[name]))
        case "element":
            others = [each[0] for each in _XML_ELEMENT.finditer(parts[name])]
            parts[name] = _swapped(parts[name], _XML_ELEMENT, dice, ["", dice.choice(others)])
        case _:
            del parts[name]
    return zipped({name: _encoded(text) for name, text in parts.items()})
