"""One file that holds a whole hub, for any database.

It is a zip: `manifest.json` names the migrations and counts the rows, `tables/` has a line of JSON for each row,
and `files/` has the secret key and the hub's identity.
"""
