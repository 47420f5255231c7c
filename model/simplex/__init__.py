"""Three strategies at any mutation rate. Their mixes fill a triangle, the simplex."""
