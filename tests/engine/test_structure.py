import pkgutil
from importlib import import_module

import grimp

from sizing.brakes import checks
from sizing.brakes.checks.rules import CASE_RULES
from sizing.brakes.checks.worst_case import CaseRule


def test_no_module_of_the_engine_imports_itself_by_way_of_others():
    """import-linter holds the folders apart, but not the modules within one.

    The graph has every import, also those in a function or under `TYPE_CHECKING`.
    """
    graph = grimp.build_graph("sizing", cache_dir=None)
    assert "sizing.brakes.job" in graph.find_upstream_modules("sizing.brakes.engine")
    circular = [
        (module, imported)
        for module in graph.modules
        for imported in graph.find_modules_directly_imported_by(module)
        if graph.chain_exists(imported, module)
    ]
    assert circular == []


def test_every_case_rule_that_is_written_is_applied_to_every_case():
    """One that is left off the list, or is listed inside a plain function, could fail in reverse unseen."""
    modules = (
        import_module(f"{checks.__name__}.{found.name}") for found in pkgutil.iter_modules(checks.__path__)
    )
    written = {rule for module in modules for rule in vars(module).values() if isinstance(rule, CaseRule)}
    assert written and written == set(CASE_RULES)
