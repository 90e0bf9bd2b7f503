"""Keeping others in step with this hub, and this hub with others."""
