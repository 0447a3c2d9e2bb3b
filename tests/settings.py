import atexit
import gc
import os
import shutil
import tempfile

gc.set_threshold(50_000)  # Collecting at every 700 new objects takes a tenth of the suite's time.

# Tests never see an operator's settings, and so never send real mail or touch real files.
for _name in [name for name in os.environ if name.startswith("BRAKESITE_") and name != "BRAKESITE_CHROMIUM"]:
    del os.environ[_name]
os.environ["BRAKESITE_DATA_DIR"] = tempfile.mkdtemp(prefix="brakesite-test-")
atexit.register(shutil.rmtree, os.environ["BRAKESITE_DATA_DIR"], ignore_errors=True)

from brakesite.settings import *  # noqa: E402, F403
from brakesite.settings import DATA_DIR, DATABASES  # noqa: E402

_database = DATABASES["default"]
_database["CONN_MAX_AGE"] = 0
if _database["ENGINE"].endswith("sqlite3"):
    # In memory, the live server's threads would share one connection.
    _database["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    _database["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # or each test's client would list every static file
# The tests of these two switch them on.
RATE_LIMITS = {}
AXES_ENABLED = False
