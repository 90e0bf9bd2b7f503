from django.apps import apps


class _Apps:
    """Today's models for a migration that is run again by hand, though some have moved to another app since."""

    def get_model(self, *label):
        name = ".".join(label).rpartition(".")[2].lower()
        [model] = (each for each in apps.get_models() if each._meta.model_name == name)
        return model


todays_apps = _Apps()
