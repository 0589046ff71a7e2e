def pytest_terminal_summary(terminalreporter, config):
    fastest = {}
    for result in config._benchmarksession.benchmarks:
        if result.stats.data and "module" in (result.params or {}):
            fastest.setdefault(result.group, {})[result.params["module"].__name__] = result.stats.min
    if fastest:
        terminalreporter.write_line("| Kernel | µs a year | Times as fast as its twin |\n|---|--:|--:|")
    for name, times in fastest.items():
        if len(times) == 2:
            ratio = times["sunyear.reference"] / times["sunyear"]
            terminalreporter.write_line(f"| {name} | {1e6 * times['sunyear']:.0f} | {ratio:.0f} |")
