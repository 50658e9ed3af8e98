"""The JSON:API dialect, in which every game is checked."""
