"""The `brakesite` command, which is also `manage.py`."""

import gc
import os
import sys

from brakesite import __version__


def main() -> None:
    if sys.argv[1:] in (["--version"], ["version"]):
        print(__version__)
        return
    gc.set_threshold(50_000)  # Starting makes many objects and little garbage. `serve` sets its own.
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "brakesite.settings")
    try:
        from django.core.management import execute_from_command_line

        from brakesite import environment
    except ImportError:
        sys.exit("Django is not installed for this Python. Run `make setup`, then use .venv/bin/python.")
    environment.only_reading = sys.argv[1:2] == ["backup"]
    execute_from_command_line(sys.argv)


if __name__ == "__main__":
    main()
