"""The process that `serve` starts to send mail: django-tasks-db's worker, tied to its parent's life."""

import logging
import os
import signal
import sys
import threading
import time

import django
from django.core.management import call_command

GRACE = 10
_PAUSE_AFTER_A_FAULT = 30


def _stop_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.25)
    os.kill(os.getpid(), signal.SIGTERM)  # lets it finish the task in hand
    time.sleep(GRACE)
    os._exit(1)


def _work() -> None:
    from worksheets.mail import outbox
    from worksheets.rechecks import impact

    # The last worker may have been killed with a task in hand.
    outbox.send_due.enqueue()
    impact.resume()
    call_command("clearsessions")
    call_command("db_worker", reload=False)


def _work_until_storage_fails() -> None:
    """`serve` then starts another. Without the pause it would do so every few seconds, on a full disk."""
    from worksheets import storage

    try:
        _work()
    except Exception as error:
        if not storage.is_fault(error):
            raise
        logging.getLogger("brakesite").error("The task worker cannot write, so mail is waiting: %s", error)
        signal.signal(signal.SIGTERM, signal.SIG_DFL)  # No task is in hand.
        time.sleep(_PAUSE_AFTER_A_FAULT)


if __name__ == "__main__":
    threading.Thread(target=_stop_with, args=[int(sys.argv[1])], daemon=True).start()
    django.setup()
    _work_until_storage_fails()
