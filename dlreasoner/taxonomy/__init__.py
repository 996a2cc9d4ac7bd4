"""Which tests to ask for, and the hierarchy that results."""
