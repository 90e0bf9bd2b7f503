"""Storing log reports. An OMB gives CPLProcessed records once, so nothing received may be dropped."""

import base64
import os
import tempfile
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from flmcore.findings import Refused, error


class ReportFolder:
    """A folder that has been seen to take files. Each report is signed by itself and gets its own."""

    def __init__(self, path: Path) -> None:
        self._path = path
        try:
            path.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryFile(dir=path, buffering=0) as probe:
                probe.write(b"probe")
                os.fsync(probe.fileno())
        except OSError as fault:
            message = f"Reports cannot be stored here ({fault.strerror}). Give --output a writable folder."
            raise Refused(error("omb-output-unusable", message, str(path))) from fault

    def store(self, xml: bytes, kind: str, data: dict[str, Any]) -> None:
        """Add the new file to the command's data or, failing that, the report itself."""
        prefix = f"{kind}-{datetime.now(UTC):%Y%m%dT%H%M%SZ}-{len(data['files']) + 1:03}-"
        try:
            descriptor, name = tempfile.mkstemp(".xml", prefix, self._path)
            with os.fdopen(descriptor, "wb") as stream:
                stream.write(xml)
                stream.flush()
                os.fsync(descriptor)
        except OSError as fault:
            data["unsaved_report_base64"] = base64.b64encode(xml).decode()
            message = (
                f"A report could not be stored ({fault.strerror}). It is in this output, in base64: keep it."
            )
            raise Refused(error("omb-report-unsaved", message, str(self._path))) from fault
        data["files"].append(name)
