"""The version of the sizing method, which is apart from the program's and from the format of a revision."""

METHOD_VERSION = 3
"""Raise it with any change that can alter a verdict. Stored work is then rechecked after the upgrade."""

METHOD_CHANGES = {
    2: "Method 2 judges a power cut and an emergency stop, as well as the planned stop.",
    3: "Method 3 works each load full and empty, in both directions, and tries what was left blank "
    "at an unfavourable value.",
}
"""What each version added, for an engineer who has work of an earlier one in hand."""
