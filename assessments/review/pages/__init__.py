"""What the applicant’s pages and the office’s have in common."""
