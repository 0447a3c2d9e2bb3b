"""Part numbers and model codes, as people type them."""

import re


def plain_code(code: str) -> str:
    """The code in capitals, without its spaces and hyphens, so that two spellings of it compare equal.

    >>> plain_code("vms3 sps-276")
    'VMS3SPS276'
    """
    return re.sub(r"[-\s‐-―−]", "", code).upper()
