"""A QR code as a figure."""

import segno

from assessments.reports.blocks import Figure

_SIDE_MM, _QUIET_MODULES = 28, 4


def qr_figure(link: str) -> Figure:
    rows = list(segno.make_qr(link, error="m").matrix_iter(border=_QUIET_MODULES))
    # One path, so that no viewer shows seams between the squares.
    squares = "".join(
        f"M{x} {y}h1v1h-1z" for y, row in enumerate(rows) for x, dark in enumerate(row) if dark
    )
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {len(rows)} {len(rows)}">'
        f'<path d="{squares}"/></svg>'
    )
    return Figure(svg, _SIDE_MM, _SIDE_MM, "Codice QR che apre la pagina di verifica del documento")
