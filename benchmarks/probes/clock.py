import time
from pathlib import Path

from django.db import connection


def cpu_seconds() -> float:
    """Ours, and that of the PostgreSQL process that serves us, which must run on this machine."""
    if connection.vendor != "postgresql":
        return time.process_time()
    served = Path(f"/proc/{connection.connection.info.backend_pid}/schedstat").read_text()
    return time.process_time() + int(served.split()[0]) / 1e9
