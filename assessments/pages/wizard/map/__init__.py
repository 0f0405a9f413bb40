"""The map on which areas, roads and receptors are drawn."""
