"""Whom to make KDMs for, and whether those that were made will play."""
