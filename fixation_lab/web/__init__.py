"""The HTML documents, and what holds for every request and response."""
