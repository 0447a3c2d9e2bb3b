"""The result's routes, for the test of access by role."""

BY_LINK = {"answer_questions": 302, "package": 200}


def arguments(worksheet, engineer):
    return {"place": 1}
