"""Building the wheels for every platform, and running them, from one Linux machine. See docs/platforms.md."""
