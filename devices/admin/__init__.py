from devices.admin import devices, suites, trust

__all__ = ["devices", "suites", "trust"]
