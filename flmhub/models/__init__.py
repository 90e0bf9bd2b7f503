from flmhub.models.heartbeat import Heartbeat
from flmhub.models.notices import Digest, KeyChange, Notice, NoticeRun

__all__ = ["Digest", "Heartbeat", "KeyChange", "Notice", "NoticeRun"]
