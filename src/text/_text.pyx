# cython: freethreading_compatible=True
"""The loops over rows and cells behind reading and writing text. They know nothing of weather."""

cimport cython
from cpython.unicode cimport PyUnicode_AsUTF8AndSize, PyUnicode_DecodeUTF8
from libc.math cimport NAN, fabs
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memchr, memcmp, memcpy, memset

import numpy as np

cdef extern from "Python.h":
    double PyOS_string_to_double(const char* text, char** end, void* overflow) except? -1.0

include "distinct.pxi"
include "cutting.pxi"
include "picking.pxi"
include "numbers.pxi"
include "joining.pxi"
