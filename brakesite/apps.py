from django.apps import AppConfig
from django.core.checks import register

from brakesite import checks


class BrakesiteConfig(AppConfig):
    name = "brakesite"

    def ready(self) -> None:
        register(checks.variable_names)
        register(checks.storage)
        register(checks.pdf_library)
        register(checks.public_address, deploy=True)
