"""Why a device was not read. The codes are those of a poll, whatever the protocol."""

from flmcore.findings import Failure


class ReadFailed(Failure):
    """All that a driver raises."""


class NotAllowed(ReadFailed):
    code = "omb-address-not-allowed"
    advice = "The operator lists the hub’s on the organisation’s page; an agent’s are set on the agent."


class Unreachable(ReadFailed):
    """Nothing answered, or not in time."""

    code = "omb-unreachable"
    advice = "Check the address, the cabling and the route to the booth’s network."


class UnknownHost(Unreachable):
    code = "omb-host-unknown"
    advice = "Check it, or give the IP address."


class NotListening(Unreachable):
    code = "omb-refused"
    advice = "Check the port number and the protocol, and that the device has finished starting."


class TimedOut(Unreachable):
    code = "omb-timed-out"
    advice = "Check that the device is switched on and that no firewall drops its traffic."


class LoginRefused(ReadFailed):
    code = "omb-login-refused"
    advice = "Check the user name and the password."


class LoginMissing(LoginRefused):
    code = "omb-login-missing"
    advice = "Give the user name and password of an account on the device."


class Malformed(ReadFailed):
    code = "omb-bad-reply"
    advice = (
        "Check the port and the protocol. If they are right, report it with `flmhub read_device --record`."
    )


class TlsFailed(Malformed):
    code = "omb-tls"


class Declined(ReadFailed):
    """The device understood, and said no."""

    code = "omb-request-failed"
    advice = "Look in the device’s own log for the cause."


class Busy(Declined):
    code = "omb-busy"
    advice = "Try again later."
