"""The pages under /accounts/, and how django-allauth is fitted to the hub."""
