"""Inferences written down as axioms, and the checks that an ontology must pass before a release."""
