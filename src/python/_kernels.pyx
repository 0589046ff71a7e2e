# cython: freethreading_compatible=True
"""Python's way into the engine: arguments are read here, so that a small call is as quick as its loop."""

cimport cython
cimport numpy as cnp
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_GET_SIZE
from cpython.float cimport PyFloat_AS_DOUBLE
from libc.math cimport NAN, sqrt
from libc.stdint cimport int64_t, uint8_t, uint64_t
from libc.string cimport memcpy

from catalogue cimport *
from layout cimport *
from ticks cimport *

import datetime
import operator
import os

import numpy as np

from sunyear import _catalogue, _faults, _memory

cnp.import_array()

VERSION = SUNYEAR_VERSION.decode()

include "levels.pxi"
include "calendars.pxi"
include "arguments.pxi"
include "operands.pxi"
include "jobs.pxi"
include "calls.pxi"
include "reviews.pxi"
include "planes.pxi"
include "generating.pxi"
include "direct.pxi"
include "intervals.pxi"
include "net_radiation.pxi"
include "resampling.pxi"
include "stepper.pxi"

use_level(os.environ.get("SUNYEAR_LEVEL") or levels()[0])
