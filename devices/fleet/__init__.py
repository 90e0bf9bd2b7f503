"""All screens and units as one table: to filter, sort, count and edit."""
