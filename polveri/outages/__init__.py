"""What happens while the database or the storage is down. See `docs/operations/faults.md`."""
