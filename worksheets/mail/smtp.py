"""Django's SMTP backend, made to tell a mail that was not delivered from one that may have been."""

import smtplib
from collections.abc import Callable
from typing import Any

from django.core.mail.backends.smtp import EmailBackend

CONFIRMATION_SECONDS = 120
"""How long a server may take to accept a mail that it has in full. Many scan it first."""
_START_SENDING = 354
_TOO_LARGE = 552


class UnconfirmedError(smtplib.SMTPException):
    """The server took the whole mail and then said nothing, so it may well deliver it."""


class Backend(EmailBackend):
    def __init__(self, on_handover: Callable[[], object], **options: Any) -> None:
        """`on_handover` is called when the server has the whole mail, before its answer is awaited."""
        super().__init__(**options)
        self.on_handover = on_handover

    @property
    def connection_class(self) -> Any:
        usual: Any = super().connection_class
        on_handover = self.on_handover

        class Patient(usual):
            sending = False

            def getreply(self) -> tuple[int, bytes]:
                if self.sending:
                    self.sending = False
                    return self._confirmation()
                code, words = super().getreply()
                self.sending = code == _START_SENDING
                return code, words

            def _confirmation(self) -> tuple[int, bytes]:
                on_handover()
                self.sock.settimeout(CONFIRMATION_SECONDS)
                try:
                    reply = super().getreply()
                except smtplib.SMTPServerDisconnected as error:  # smtplib reports a timeout so, too
                    raise UnconfirmedError from error
                self.sock.settimeout(self.timeout)
                return reply

        return Patient


def refused_for_good(error: Exception) -> bool:
    """Whether the server will never take this mail. A refused sign-in or sender is the operator's to mend."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return all(code >= 500 for code, _ in error.recipients.values())
    if isinstance(error, smtplib.SMTPSenderRefused):
        return error.smtp_code == _TOO_LARGE
    return isinstance(error, smtplib.SMTPDataError) and error.smtp_code >= 500
