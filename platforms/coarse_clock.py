"""The sitecustomize of Python under Wine, whose clock is finer than Windows'.

Until Python 3.13, time.time() on Windows ticks 64 times a second. Dask's cluster waits until five readings
agree, and would wait for ever.
"""

import sys
import time

if sys.version_info < (3, 13):
    fine = time.time
    time.time = lambda: fine() * 64 // 1 / 64
