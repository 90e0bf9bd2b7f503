"""What this app announces to those above it."""

from django.dispatch import Signal

# Sent inside the transaction in which a block starts or stops reaching equipment. `facilities` maps the key of
# each facility to the names of the auditoriums that it reaches there.
blocks_changed = Signal()

# Sent inside the transaction that stores a batch of good readings, the hub's own or an agent's. `readings` maps the
# key of each device to its `Reading`, whose time is by the hub's clock. Those of one device come in order.
device_read = Signal()
