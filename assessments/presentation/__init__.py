"""Where codes and figures become Italian or English, for pages, commands and the report."""
