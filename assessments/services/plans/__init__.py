"""Plans that improve a dossier's verdict. `advice.advise` is the way in."""
