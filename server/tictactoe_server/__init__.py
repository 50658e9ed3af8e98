"""The server of lumino-tictactoe. Its interface is the command and the HTTP API, not this code."""
