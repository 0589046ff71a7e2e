"""Python's way into the kernels. Callers have checked shapes and types; faults come back as values."""

cimport numpy as cnp
from cpython.bytes cimport PyBytes_AS_STRING
from cpython.dict cimport PyDict_GetItem
from cpython.ref cimport PyObject
from libc.math cimport NAN
from libc.stdint cimport int64_t

from catalogue cimport *
from layout cimport *

import os

import numpy as np

cnp.import_array()

include "python/levels.pxi"
include "python/calendars.pxi"
include "python/operands.pxi"
include "python/batches.pxi"
include "python/quick.pxi"
include "python/stepper.pxi"

use_level(os.environ.get("SUNYEAR_LEVEL") or levels()[0])
