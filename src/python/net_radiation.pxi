# A day's net radiation over reference grass: equations 37 to 40 of Allen, Pereira, Raes and Smith (1998), FAO-56.
#
# Uses no other file.

cdef inline double net_radiation_of_day(
    double ghi, double extraterrestrial, double elevation, double temp_max, double temp_min, double vapor, double veil
) noexcept nogil:
    cdef double clear_sky = (0.75 + 2e-5 * elevation) * extraterrestrial
    # Near the polar night the sun says nothing of the sky, so Kasten and Czeplak's equation gives the share.
    cdef double share = ghi / clear_sky if extraterrestrial > 1 else 1 - 0.75 * veil
    share = min(max(share, 0.3), 1)  # the floor is ASCE's: with none, a dull sky would warm the ground
    cdef double warm = (temp_max + 273.16) * (temp_max + 273.16), cool = (temp_min + 273.16) * (temp_min + 273.16)
    cdef double emitted = 4.903e-9 * (warm * warm + cool * cool) / 2
    return (1 - 0.23) * ghi - emitted * (0.34 - 0.14 * sqrt(vapor / 1000)) * (1.35 * share - 0.35)


def net_radiation(const double[:, :] days not None, double elevation):
    """Return MJ/m². A row is a day's GHI and H₀ (MJ/m²), highest and lowest temperature, vapour (Pa) and cloud."""
    if days.shape[1] != 6:
        raise ValueError(f"a day has 6 values, not {days.shape[1]}")
    result = np.empty(days.shape[0])
    cdef double[::1] net = result
    cdef const double[:] veil = np.asarray(days[:, 5]) ** 3.4  # C's pow would tie a Linux wheel to a recent glibc
    cdef Py_ssize_t i
    for i in range(days.shape[0]):
        net[i] = net_radiation_of_day(days[i, 0], days[i, 1], elevation, days[i, 2], days[i, 3], days[i, 4], veil[i])
    return result
