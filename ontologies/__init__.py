"""Example ontologies that are installed with the package."""
