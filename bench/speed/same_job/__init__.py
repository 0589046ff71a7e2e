"""Our jobs in Numba and in NumPy, with the same values as ours.

The rivals check no input, and leave out gaps, leap years, polar days and clocks far from solar time. One that takes a
`dtype` may work in float32 where the kernels do.
"""
