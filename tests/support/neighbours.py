"""Square quarries around one house, whose place is known in several systems."""

from pyproj import Transformer

from assessments.drafts.dossiers import create_dossier
from assessments.review import applying
from assessments.review.acting import Move
from polveri.accounts.models import User
from tests.support.dossiers import area, assessment, dossier, emitting, receptor

HOUSE = (1_657_000, 4_843_000)  # In EPSG:3003.


def at(east, north, crs="EPSG:3003"):
    place = HOUSE[0] + east, HOUSE[1] + north
    if crs == "EPSG:3003":
        return place
    degrees = Transformer.from_crs("EPSG:3003", "EPSG:4326", always_xy=True).transform(*place)
    return Transformer.from_crs("EPSG:4326", crs, always_xy=True).transform(*degrees)


def point(x, y):
    return {"type": "Point", "coordinates": [x, y]}


def polygon(corners):
    return {"type": "Polygon", "coordinates": [[list(each) for each in corners]]}


def square(east, north, crs="EPSG:3003", half=40):
    """Its centre is so many metres from the house."""
    corners = ((-half, -half), (half, -half), (half, half), (-half, half))
    return polygon([at(east + x, north + y, crs) for x, y in corners])


def quarry(name, g_h, east, north, crs="EPSG:3003", **fields):
    site = {"name": f"Cava {name}", "crs": crs}
    return dossier(
        emitting(g_h, justification="Misura."), site=site, days=fields.pop("days", 220)
    ) | {
        "title": f"Coltivazione {name}",
        "applicant": {"name": f"Impresa {name}"},
        "areas": [area(name=f"Fronte {name}", geometry=square(east, north, crs))],
        "receptors": [receptor(name="Podere", geometry=point(*at(0, 0, crs)))],
        **fields,
    }


def submitted(document, user=None):
    """Its case. Every warning has an answer."""
    user = user or User.objects.create(email=f"firm{User.objects.count()}@example.org")
    found = assessment(document).findings
    answers = [{"code": f.code, "subject": f.subject, "text": "Noto."} for f in found]
    row, _draft = create_dossier(user, document | {"answers": answers})
    return applying.submit(row, Move(user))
