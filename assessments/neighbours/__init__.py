"""Which submitted and approved sites lie near a dossier's receptors. Only the desk asks."""
