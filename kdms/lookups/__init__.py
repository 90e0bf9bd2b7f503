"""Which screen each line of a booking list means: one, several or none, with the reason."""
