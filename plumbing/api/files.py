from typing import Any

from rest_framework.request import Request
from rest_framework.views import APIView


class FileView(APIView):
    """Answers with a file, whatever `Accept` says; errors are JSON as everywhere."""

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        return super().perform_content_negotiation(request, force=True)
