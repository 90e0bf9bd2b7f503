"""What this app announces to those above it."""

from django.dispatch import Signal

# Sent inside the transaction in which a block starts or stops reaching equipment. `facilities` maps the key of
# each facility to the names of the auditoriums that it reaches there.
blocks_changed = Signal()
