import os

# Every way in imports this package first: the command, the web server and the worker.
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "flmhub.settings")
