"""A ruler for a PDF: where its content stream paints things, in millimetres of paper."""

from io import BytesIO

import numpy as np
from pypdf import PdfReader

MM = 25.4 / 72


class Measured:
    """`fills` has the box of each filled path, by colour. `pictures` has each JPEG's matrix."""

    def __init__(self, pdf, saying):
        (page,) = (each for each in PdfReader(BytesIO(pdf)).pages if saying in each.extract_text())
        self.size = round(page.mediabox.width * MM), round(page.mediabox.height * MM)
        self.text = " ".join(page.extract_text().split())
        self.fills, self.pictures = {}, []
        matrix, colour, stack, points = np.diag([MM, MM, 1]), None, [], []
        for operands, operator in page.get_contents().operations:
            if operator == b"q":
                stack.append((matrix, colour))
            elif operator == b"Q":
                matrix, colour = stack.pop()
            elif operator == b"cm":
                step = np.reshape(np.array(operands, float), (3, 2))
                matrix = np.column_stack([step, (0, 0, 1)]) @ matrix
            elif operator in (b"rg", b"scn") and len(operands) == 3:
                colour = "#" + bytes(round(255 * each) for each in operands).hex()
            elif operator in (b"m", b"l", b"c"):
                if operator == b"m" and len(points) == 1:  # A move that led to nothing.
                    points.clear()
                points.append(np.array([*operands[-2:], 1], float) @ matrix)
            elif operator == b"re":
                x, y, width, height = map(float, operands)
                points += [(x, y, 1) @ matrix, (x + width, y + height, 1) @ matrix]
            elif operator in (b"f", b"f*", b"B", b"B*", b"S", b"n"):
                if operator not in (b"S", b"n"):
                    box = np.array([np.min(points, axis=0), np.max(points, axis=0)])[:, :2]
                    self.fills.setdefault(colour, []).append(box)
                points = []
            elif operator == b"Do":
                self.pictures.append((page["/Resources"]["/XObject"][operands[0]], matrix))

    @property
    def house(self):
        """The centre of the first green disc. Its sector is green too, and larger."""
        return next(box for box in self.fills["#00754d"] if np.ptp(box[:, 0]) < 5).mean(axis=0)
