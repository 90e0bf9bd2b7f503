"""Stand-ins for the makers' servers. ST 430-17 has its own, in `devices.omb.simulator`."""

from devices.drivers.simulator.server import Simulator
from devices.drivers.simulator.unit import Fault, Unit, made_up_kdm

__all__ = ["Fault", "Simulator", "Unit", "made_up_kdm"]
