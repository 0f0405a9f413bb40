"""What happens while the database or the storage is out of order. See `docs/faults.md`."""
