"""The fleet in the browser: its table, and edits of many rows."""
