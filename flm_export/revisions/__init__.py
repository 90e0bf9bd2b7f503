"""A facility's rows as immutable FLMs: issuing them, handing them out, and checking them."""
