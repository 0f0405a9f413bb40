"""Pictures that have a place on the ground: the applicant’s plans, and map services’ maps."""
