"""People who play a game in rounds, and the Fermi rule fitted to what they decide."""
