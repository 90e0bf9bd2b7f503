"""Which cinema, screen and unit a file means, and what the facility is with the file in it. No Django."""
