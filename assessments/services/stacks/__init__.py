"""Ducted emissions, by sections 2 to 5 and the two annexes of the PRQA’s technical document."""

STEP = 13  # Where the wizard shows them: after the guideline’s twelve steps.
