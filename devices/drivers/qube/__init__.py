"""The status service of Qube’s XP-D."""
