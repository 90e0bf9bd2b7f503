import re
from pathlib import Path

from django.test import Client


def peak_megabytes() -> float:
    # Not getrusage, whose peak a process inherits from the one that started it.
    [kilobytes] = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    return int(kilobytes) / 1000


def of_download(path: str, token: str) -> dict[str, float]:
    response = Client(headers={"Authorization": f"Bearer {token}", "Host": "localhost"}).get(path)
    assert response.status_code == 200, response.status_code
    return {"bytes": sum(map(len, response)), "megabytes": peak_megabytes()}
