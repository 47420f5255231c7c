"""Keeps the sliders quick when many people share a server."""
