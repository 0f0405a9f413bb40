"""The wizard's forms. Each edits one part of the dossier's document."""
