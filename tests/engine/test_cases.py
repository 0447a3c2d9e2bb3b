"""Whole applications with their right answers, from the case files.

A case gives any of `demand` (figures, within its `tolerance` or 0.5%), `checks` (the status of these checks
of the first package), `asks` (keys, one of which the first package asks the customer for), `package` (the
least and the most of its figures, by dotted path) and `status` (those that the result may have).
"""

import json
from functools import reduce

import pytest

from tests.engine.asking import CASES, status
from worksheets.answers import answer

_CASES = [
    case
    for name in ("wrong-passes.json", "machines.json")
    for case in json.loads((CASES / name).read_text(encoding="utf-8"))["cases"]
]


@pytest.mark.parametrize("case", _CASES, ids=lambda case: case["name"])
def test_an_application_gets_its_right_answer(case):
    result = answer(case["application"], brief=True).as_json()
    demand, checks = case.get("demand", {}), case.get("checks", {})
    assert demand or checks or case.get("package") or case["status"]
    assert {key: result["demand"][key] for key in demand} == pytest.approx(
        demand, case.get("tolerance", 0.005)
    )
    assert {name: status(result["packages"][0], name) for name in checks} == checks
    assert result["status"] in case.get("status", [result["status"]])
    for package in result["packages"][:1]:
        asked = {check["asks"].rpartition(".")[2] for check in package["checks"] if check["asks"]}
        assert "asks" not in case or asked & set(case["asks"])
        for path, (least, most) in case.get("package", {}).items():
            assert least <= reduce(dict.get, path.split("."), package) <= most, path
