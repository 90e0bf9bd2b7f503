"""GDC’s XML protocol. It needs no login; no client is known to have read a certificate over it."""
