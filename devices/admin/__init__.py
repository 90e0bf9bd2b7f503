from devices.admin import devices, ombs, suites, trust

__all__ = ["devices", "ombs", "suites", "trust"]
