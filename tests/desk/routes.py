"""Routes for the test of access by role, which merges this file with every other tests/*/routes.py.

Each may have any of these lists, and `arguments(worksheet, engineer)`. Given an approved worksheet, that
returns values for the routes' arguments: by an argument's name, or by a route's name for that route alone.
"""

PUBLIC = {
    "health": 200,
    "robots": 200,
    "start": 200,
    "recent": 200,
    "worksheet": 200,
    "live": 302,
    "redraw": 302,
    "catalog:index": 200,
    "catalog:search": 200,
    "catalog:series": 404,
    "catalog:parts": 302,
    "catalog:shelf": 404,
    "catalog:clutches": 200,
    "catalog:clutch_series": 404,
    "catalog:gearboxes": 200,
    "catalog:gearbox_family": 404,
    "api:api-root": 404,
    "api:openapi-json": 200,
    "api:openapi-view": 200,
    "api:size": 405,
    "desk:login": 200,
    "desk:logout": 302,
    "desk:password_reset": 200,
    "desk:password_reset_confirm": 200,
    "admin_password_reset": 302,
}
"""With the status of a GET, the same for everyone. A name that a route needs is made up."""
BY_LINK = {
    "result": 200,
    "revision": 200,
    "report": 200,
    "compare": 200,
    "revise": 200,
    "copy": 200,
    "attachment": 200,
    "reply": 200,
    "send": 302,
    "choose": 302,
    "apply_change": 302,
}
"""With the status of the link holder's GET."""
SIGNED_IN = {"desk:password_change"}
DESK = {
    "desk:queue": 200,
    "desk:export": 200,
    "desk:dashboard": 200,
    "desk:mail": 200,
    "desk:erase": 200,
    "desk:review": 200,
    "desk:package": 200,
}
"""With the status of an engineer's GET. A set of names will do if that is 200."""
ELSEWHERE = set()
"""Routes whose access by role a test of their own proves."""
