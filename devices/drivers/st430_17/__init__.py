"""SMPTE ST 430-17. Its codec and its simulator are in `devices.omb`."""
