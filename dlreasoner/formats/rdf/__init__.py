"""The mapping between RDF graphs and OWL 2, shared by every RDF syntax."""
