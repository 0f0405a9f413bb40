"""The authority that runs the installation: its name, logo, time limits and legal pages."""
