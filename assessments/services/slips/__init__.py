"""What could explain a declared emission that the same data do not give.

`catalogue` lists the usual slips, `trials` computes a source as if one had been made, and
`inquiry` decides which of them reproduce the figure.
"""

from assessments.services.slips.inquiry import Explanation, Inquiry, Match

__all__ = ["Explanation", "Inquiry", "Match"]
