"""The authority that runs the installation: its name, its logo and its time limits."""
