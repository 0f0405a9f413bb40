"""The method, in pure Python: no Django and no I/O.

`parsing.parse` gives a `Dossier`, and `assessment.assess` computes it under an `Edition`.
"""
