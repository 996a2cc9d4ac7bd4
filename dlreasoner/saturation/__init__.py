"""The compiled consequence-based engine. It sees integers only."""
