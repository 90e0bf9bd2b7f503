"""The made-up circuit of `flmhub serve --demo`."""

from flmhub.demo.accounts import running_demo

__all__ = ["running_demo"]
