# Exergy: the part of radiation that could become work.
#
# Uses engine/layout.pxd, maths/vector_math.pxi.

cdef bint exergy(
    int method, double sun_temperature, const double* radiation, const double* temp_air, Py_ssize_t count, Out out
) noexcept nogil:
    """Return whether an input may be impossible."""
    cdef double hottest = HIGHEST[<int>TEMP_AIR]
    cdef uint64_t signs = 0
    # All three are 1 - linear x + quartic x⁴.
    cdef double linear = 1 if method == EXERGY_JETER else 4.0 / 3
    cdef double quartic = 1.0 / 3 if method == EXERGY_PETELA else 0
    cdef double x
    cdef Py_ssize_t i
    for i in range(count):
        x = (temp_air[i] + 273.15) * (1 / sun_temperature)
        out[i] = radiation[i] * (1 - linear * x + quartic * (x * x) * (x * x))
        signs |= bits(radiation[i]) | bits(1e300 - radiation[i]) | bits(hottest - fabs(temp_air[i]))
    return signs >> 63
