"""The names that OWL 2 builds in."""

from dlreasoner.model.terms import Entity

OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
XSD = "http://www.w3.org/2001/XMLSchema#"
STANDARD_PREFIXES = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}

THING = Entity("Class", OWL + "Thing")
NOTHING = Entity("Class", OWL + "Nothing")
TOP_OBJECT_PROPERTY = Entity("ObjectProperty", OWL + "topObjectProperty")
BOTTOM_OBJECT_PROPERTY = Entity("ObjectProperty", OWL + "bottomObjectProperty")
TOP_DATA_PROPERTY = Entity("DataProperty", OWL + "topDataProperty")
BOTTOM_DATA_PROPERTY = Entity("DataProperty", OWL + "bottomDataProperty")
ANY_LITERAL = Entity("Datatype", RDFS + "Literal")
LABEL = Entity("AnnotationProperty", RDFS + "label")
