from brakesite.settings import *  # noqa: F403

ROOT_URLCONF = "tests.site.hanging_urls"
