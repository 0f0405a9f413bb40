"""The report as PDF, through HTML and WeasyPrint."""
