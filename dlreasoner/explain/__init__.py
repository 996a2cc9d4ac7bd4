"""Why an entailment holds, why it does not, and which faults cause the others. `Reasoner.explain` is the way in."""
