"""Documents as frozen dataclasses, and the files that carry them. No Django."""
