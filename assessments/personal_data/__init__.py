"""A user's rights over their data: taking a copy, and closing the account."""
