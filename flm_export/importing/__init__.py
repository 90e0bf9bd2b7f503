"""Files become documents, documents become differences, and differences become one transaction."""
