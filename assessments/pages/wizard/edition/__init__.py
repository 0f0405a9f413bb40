"""Moving a draft to another edition of the method."""
