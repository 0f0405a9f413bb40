"""What lies under the map: a map service’s picture, or the applicant’s own plan."""
