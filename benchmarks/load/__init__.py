"""A mixed load of wizard and review on the region, served as `docker-compose.yml` serves it."""
