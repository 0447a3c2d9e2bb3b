import grimp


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
