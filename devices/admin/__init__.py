from devices.admin import agents, devices, fetches, ombs, repository_accounts, suites, trust

__all__ = ["agents", "devices", "fetches", "ombs", "repository_accounts", "suites", "trust"]
