"""The dossier file, version 1, as typed models."""
