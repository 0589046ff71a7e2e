# A random number is a hash of the seed, the site and the time, so it does not depend on the order
# of work, on threads, or on where a series is cut.
#
# Uses engine/layout.pxd, maths/single.pxi, maths/vector_math.pxi.

cdef inline uint64_t scramble(uint64_t x) noexcept nogil:
    """SplitMix64's output function."""
    x += 0x9E3779B97F4A7C15ULL
    x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9ULL
    x = (x ^ (x >> 27)) * 0x94D049BB133111EBULL
    return x ^ (x >> 31)


cdef inline uint32_t mix(uint32_t x) noexcept nogil:
    """MurmurHash3's finaliser, for many quick draws under one key from `scramble`."""
    x = (x ^ (x >> 16)) * <uint32_t>0x85EBCA6BU
    x = (x ^ (x >> 13)) * <uint32_t>0xC2B2AE35U
    return x ^ (x >> 16)


cdef inline uint64_t stream_for(uint64_t seed, const Place* place, uint64_t purpose) noexcept nogil:
    cdef double longitude = place.longitude - 360 if place.longitude > 180 else place.longitude
    cdef uint64_t key = scramble(scramble(seed) + purpose)
    key = scramble(key + <uint64_t><int64_t>nearest(place.latitude * 1000))
    return scramble(key + <uint64_t><int64_t>nearest(longitude * 1000))


cdef void draw_normals(uint64_t key, Out values) noexcept nogil:
    """Draw 32 in a row, by Box and Muller's transform of the two halves of a hash."""
    cdef double angle[32]
    cdef uint64_t word
    cdef int i
    for i in range(32):
        word = scramble(key + <uint64_t>i)
        values[i] = from_bits(bits(1.0) | (word >> 32) << 20) - (1 - 1.0 / 8589934592.0)
        angle[i] = from_bits(bits(1.0) | (word << 32) >> 12)
    for i in range(32):
        values[i] = log(values[i])
    for i in range(32):
        values[i] = sqrt(-2 * values[i]) * cos_turns(angle[i])


cdef void to_normals32(const uint64_t* hashes, int count, Out32 values) noexcept nogil:
    """The same transform, for draws whose order decides nothing. There are up to 384."""
    cdef float turns[384]
    cdef float less_one[384]
    cdef float unit = 2.3283064365386963e-10  # 2^-32
    cdef uint32_t high
    cdef Py_ssize_t i
    for i in range(count):
        high = <uint32_t>(hashes[i] >> 32)
        values[i], less_one[i] = <float>high * unit + 0.5 * unit, <float><int32_t>high * unit + 0.5 * unit
        turns[i] = <float><int32_t><uint32_t>hashes[i] * unit
    for i in range(count):
        values[i] = log32(values[i], less_one[i])
    for i in range(count):
        values[i] = sqrtf(-2 * values[i]) * cos_turns32(turns[i])
