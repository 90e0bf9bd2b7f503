from devices.admin import agents, devices, ombs, suites, trust

__all__ = ["agents", "devices", "ombs", "suites", "trust"]
