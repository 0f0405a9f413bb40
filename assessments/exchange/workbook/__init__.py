"""The dossier as a workbook. `layout` derives its sheets, `out` writes it, `reading` reads it."""
