"""The pages on which a report that was filed on paper is checked."""
