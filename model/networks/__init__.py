"""Populations on networks: each individual sits on a node, and plays only its neighbours."""
