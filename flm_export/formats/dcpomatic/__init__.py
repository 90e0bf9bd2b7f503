"""DCP-o-matic's list of cinemas: `cinemas.sqlite3` in and out, and the older XML in."""
