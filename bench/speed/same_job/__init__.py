"""The split, the planes and Bendt's scatter, as NumPy, Numba and pvlib would do the same job as ours."""
