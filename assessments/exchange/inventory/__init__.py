"""The inventory as files. Rows arrive in batches and go to disk, so no size fills the memory."""
