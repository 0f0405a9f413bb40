"""The permit holder's pages: declaring a year's real activity."""
