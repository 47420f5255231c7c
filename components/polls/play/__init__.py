"""A class plays the game itself, round by round. Each round is a question of the kind `play`."""
