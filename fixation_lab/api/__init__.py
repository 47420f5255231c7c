"""The data routes under api/v1."""
