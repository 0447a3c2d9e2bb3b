"""Django's SMTP backend, made to tell a mail that was not delivered from one that may have been."""

import re
import smtplib
from collections.abc import Callable
from typing import Any

from django.core.mail.backends.smtp import EmailBackend

CONFIRMATION_SECONDS = 120
"""How long a server may take to accept a mail that it has in full. Many scan it first."""
_START_SENDING = 354
_SIGN_IN_FIRST = 530
_TOO_LARGE = 552
_FINAL_STATUS = re.compile(r"5\.(1\.(1|2|3|6|10)|2\.[13]|3\.4)\b")
"""There is no such mailbox, or the message is too large."""
_OPERATORS_STATUS = re.compile(r"5\.(7\.\d+|1\.[78]|4\.5)\b")
"""The server's policy, the sender's address, or a quota."""
_OPERATORS_WORDS = re.compile(
    r"sender|sendas|from address|not verified|authenticat|relay|rcpthosts|quota|(rate|sending|daily) limit",
    re.IGNORECASE,
)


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
    """Whether the server will never take this mail, because of its address or its content."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return all(_is_final(*reply) for reply in error.recipients.values())
    if isinstance(error, smtplib.SMTPSenderRefused):
        return error.smtp_code == _TOO_LARGE and _is_final(error.smtp_code, error.smtp_error)
    return isinstance(error, smtplib.SMTPDataError) and _is_final(error.smtp_code, error.smtp_error)


def _is_final(code: int, reply: bytes | str) -> bool:
    """A refused sign-in, sender or relay, or a spent quota, is the operator's to mend, at whatever step.

    Many servers give no status of RFC 3463, or a vague one, so their words have to be read too.
    """
    if code < 500 or code == _SIGN_IN_FIRST:
        return False
    text = reply if isinstance(reply, str) else reply.decode(errors="replace")
    if _FINAL_STATUS.match(text):
        return True
    words = " ".join(word for word in text.split() if "@" not in word)
    return not (_OPERATORS_STATUS.match(text) or _OPERATORS_WORDS.search(words))
