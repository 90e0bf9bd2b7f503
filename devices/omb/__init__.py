"""SMPTE ST 430-17, the protocol of outboard media blocks. No Django."""
