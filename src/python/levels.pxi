# Choosing the instruction level, whose table of kernels every call goes through.
#
# Uses calendars.pxi, engine/layout.pxd.

cdef Kernels kernels
cdef str level_in_use


def levels():
    """Return the levels that this processor can run, best first."""
    cdef Kernels probe
    cdef int index = 0
    found = []
    while sunyear_level_name(index) != NULL:
        if sunyear_load_kernels(sunyear_level_name(index), &probe) != NULL:
            found.append(sunyear_level_name(index).decode())
        index += 1
    return found


def level():
    return level_in_use


def use_level(name):
    """Switch levels. For start-up, tests and benchmarks: no other thread may be in a kernel."""
    global level_in_use
    if name not in levels():
        raise ValueError(f"SUNYEAR_LEVEL is {name!r}, but this processor runs only {', '.join(levels())}")
    sunyear_load_kernels(name.encode(), &kernels)
    level_in_use = name
    forget_calendars()
