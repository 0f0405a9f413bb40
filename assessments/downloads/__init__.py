"""Files that take a while to make. Each is a job, and is kept a day for whoever asked for it."""
