"""An open dossier with its access, readiness and notices: what the pages and the API both need."""
