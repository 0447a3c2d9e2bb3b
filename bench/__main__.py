import argparse
import os
import platform
import sys
import tempfile
from pathlib import Path

from bench import costliest, growth, pages, stalls, timing
from bench.site import Site

PARTS = {
    "sizing": pages.sizing,
    "costliest": costliest.costliest,
    "reports": pages.reports,
    "stalls": stalls.stalls,
    "catalog": growth.catalog,
    "queue": growth.queue,
    "memory": pages.memory,
}
# Raised, not switched off: every request is still counted in the database.
RATES = {f"BRAKESITE_RATE_{kind}": "1000000/minute" for kind in ("SIZING", "SUBMIT", "PDF")}


def main() -> int:
    parser = argparse.ArgumentParser("bench", description="Measure the speed and memory targets.")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--quick", action="store_true", help="a tenth of the rounds, for rough figures")
    options = parser.parse_args()
    timing.quick = options.quick
    machine = f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, SQLite"
    print(f"{machine}; load average {os.getloadavg()[0]:.1f} at the start.\n")
    print("| Measure | Figures | Result | At most | Met |\n|---|---|---|---|---|", flush=True)
    missed = False
    for name in options.only:
        with tempfile.TemporaryDirectory(prefix="brakesite-bench-") as folder:
            variables = stalls.VARIABLES if name == "stalls" else {"BRAKESITE_WORKERS": "1"}
            site = Site(Path(folder), **variables, **RATES)
            site.start()
            try:
                for *cells, met in PARTS[name](site):
                    print(f"| {' | '.join(map(str, cells))} | {'yes' if met else 'NO'} |", flush=True)
                    missed |= not met
            finally:
                site.stop()
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
