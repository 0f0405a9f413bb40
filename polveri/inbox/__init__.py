"""Messages to people: each is a row that shows in the product, and then goes out as mail."""
