"""The procedure: frozen versions, the acts of a case, its deadlines and its papers."""
