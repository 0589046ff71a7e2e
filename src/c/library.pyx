# The C library: the functions of sunyear.h. As in core.pyx, nothing here touches a Python object.

from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy, strcmp

from catalogue cimport *
from layout cimport *
from ticks cimport *

# The header's own types, so that the compiler holds these definitions to its declarations.
cdef extern from "sunyear.h":
    ctypedef struct sunyear_plan
    ctypedef struct sunyear_stepper
    ctypedef const double** Series "const double* const*"
    ctypedef double** Fields "double* const*"
    ctypedef const char** Names "const char* const*"
    enum:
        SUNYEAR_OK, SUNYEAR_NULL_POINTER, SUNYEAR_BAD_SITE, SUNYEAR_BAD_TIME, SUNYEAR_BAD_LENGTH
        SUNYEAR_UNKNOWN_NAME, SUNYEAR_BAD_COEFFICIENTS, SUNYEAR_MISSING_INPUT, SUNYEAR_NO_MEMORY
        SUNYEAR_IMPOSSIBLE_GHI, SUNYEAR_WRONG_STEP, SUNYEAR_IMPOSSIBLE_INPUT, SUNYEAR_DOUBT
        SUNYEAR_BAD_MINUTES, SUNYEAR_BAD_PLANE, SUNYEAR_IMPOSSIBLE_PART
        SUNYEAR_CHANGED_WITHIN_DAY, SUNYEAR_NO_STEP_YET, SUNYEAR_BAD_STATE, SUNYEAR_BAD_HORIZON
        SUNYEAR_BAD_VARIATION, SUNYEAR_SMOOTH, SUNYEAR_YEARS_VARY

include "statuses.pxi"
include "prepare.pxi"
include "estimates.pxi"
include "weather.pxi"
include "planes.pxi"
include "stepping.pxi"
include "sun.pxi"
