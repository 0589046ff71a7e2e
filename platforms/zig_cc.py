"""Zig's Clang in the place of Apple's: python zig_cc.py ZIG OPTION..."""

import os
import sys

# Zig makes no bundles, and Python loads a shared library just as well.
REPLACED = {"-bundle": ["-shared"], "-Xlinker": []}

if __name__ == "__main__":
    zig, *options = sys.argv[1:]
    options = [new for option in options for new in REPLACED.get(option, [option])]
    os.execv(zig, [zig, "cc", "-target", "aarch64-macos.11.0", *options])
