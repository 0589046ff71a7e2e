"""Time a step of GHI in C, against the installed library. Fails unless each costs under 100 ns."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import sunyear

TARGET = 100  # ns


def measure() -> list[list[str]]:
    library = Path(sunyear.get_library())
    with TemporaryDirectory() as folder:
        program, source = Path(folder, "step"), Path(__file__).with_suffix(".c")
        linking = [library, "-lm", f"-Wl,-rpath,{library.parent}"]
        subprocess.run(["cc", "-O2", f"-I{sunyear.get_include()}", source, *linking, "-o", program], check=True)
        return [line.split() for line in subprocess.check_output([program], text=True).splitlines()]


def main() -> int:
    rows = measure()
    print("| Model | Minutes | GHI, ns a step | With DNI, DHI and the sun |\n|---|--:|--:|--:|")
    for row in rows:
        print(f"| {' | '.join(row)} |")
    return any(float(row[2]) >= TARGET for row in rows)


if __name__ == "__main__":
    sys.exit(main())
