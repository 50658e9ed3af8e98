"""Online games, which the server referees."""
