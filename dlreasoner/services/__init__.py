"""The questions that `Reasoner` answers by asking the engine simpler ones."""
