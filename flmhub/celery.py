import os

from celery import Celery

# Every way in imports this package first: the command, the web server and the worker.
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "flmhub.settings")

app = Celery("flmhub")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
