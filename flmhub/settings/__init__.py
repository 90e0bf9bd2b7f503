"""Settings, a file to a subject. All come from the environment; docs/operations.md lists the variables."""

from flmhub.settings.api import *
from flmhub.settings.database import *
from flmhub.settings.environment import *
from flmhub.settings.jobs import *
from flmhub.settings.mail import *
from flmhub.settings.repositories import *
from flmhub.settings.security import *
from flmhub.settings.sign_in import *
from flmhub.settings.site import *
