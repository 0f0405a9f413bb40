"""The admin’s pages for editions: drafting one, seeing its impact, and publishing it."""
