"""The made-up circuit of `flmhub serve --demo`."""

from flmhub.demo.accounts import prepare_demo

__all__ = ["prepare_demo"]
