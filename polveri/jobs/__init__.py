"""Background jobs. The table is the truth; a message to Celery only says "look now"."""
