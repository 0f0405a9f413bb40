"""The report as a Word file. Its XML is written as text, and python-docx packs it."""
