"""All of `flmhub omb` (technician.py) and `flmhub simulate_omb` (simulate.py) that needs no Django."""
