"""A draft as a workbook: downloading it, taking it back, and pasting rows."""
