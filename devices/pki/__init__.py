"""SMPTE ST 430-2 certificates: reading, chains, checks and issuing. No Django."""
