"""Keeping devices true to what their OMBs say. docs/polling.md gives the rules."""
