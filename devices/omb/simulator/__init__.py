"""Stand-in OMBs that answer all 17 commands over real TLS. Their CPL and KDM verdicts are scripted."""

from devices.omb.simulator.faults import Fault
from devices.omb.simulator.server import Simulator
from devices.omb.simulator.unit import Unit

__all__ = ["Fault", "Simulator", "Unit"]
