import os
import tempfile

os.environ["BRAKESITE_DATA_DIR"] = tempfile.mkdtemp(prefix="brakesite-test-")

from brakesite.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
