"""Other sites around a dossier's receptors, and the comparison with all of them together."""
