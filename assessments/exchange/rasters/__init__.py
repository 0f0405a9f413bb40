"""Pictures that have a place on the ground: applicants’ site plans, and map services’ maps."""
