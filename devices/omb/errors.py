"""Who failed, and what to do about it. Codes are stable; messages are for a technician."""

from flmcore.findings import Failure


class OmbError(Failure):
    """All that the ST 430-17 client raises."""


class ConnectionRefused(OmbError):
    code = "omb-refused"
    advice = "Check the port number, and that the OMB has finished starting."


class Unreachable(OmbError):
    code = "omb-unreachable"
    advice = "Check the address, the cabling and the route to the cinema's network."


class TimedOut(OmbError):
    code = "omb-timed-out"
    advice = "Check that the OMB is switched on and that no firewall drops its traffic."


class TlsFailed(OmbError):
    code = "omb-tls"
    advice = "Check that this is the OMB's ST 430-17 port, and that the OMB accepts the hub's certificate."


class BadReply(OmbError):
    code = "omb-bad-reply"
    advice = "Check that this is the OMB's ST 430-17 port. If it is, give this message to the OMB's maker."


class Busy(OmbError):
    code = "omb-busy"
    advice = "Try again when it has finished validating or reporting."


class RequestFailed(OmbError):
    code = "omb-request-failed"
    advice = "Look in the OMB's own log for the cause."
