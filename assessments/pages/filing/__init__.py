"""The applicant’s pages beyond the wizard: submitting, following the case, and sharing."""
