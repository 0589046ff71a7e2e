# Prefetching. A batch's output lives in main memory, and the processor would start to wait for it only once it has
# hours to write. So a batch takes short blocks, and each stage that works on a block's days first asks for a little of
# the output. More at once would stall.
#
# Uses layout.pxd, c/portability.h, sun/daylight.pxi.

cdef extern from "portability.h":
    void prefetch "SUNYEAR_PREFETCH" (const void* address) noexcept nogil

cdef enum:
    STREAMING_BLOCK = 48  # days
    BURST = 20  # cache lines of doubles


cdef inline int streaming_block(const Stage* stage) noexcept nogil:
    """A model that looks weeks back would go over them again for each short block."""
    cdef int back = 0 if stage == NULL else EQUATIONS[stage.model.equation].back
    return min(<int>STREAMING_BLOCK + 4 * (3 * back // 4), BLOCK)


cdef inline void fetch_ahead(const void* start, size_t skipped, size_t size) noexcept nogil:
    """Ask for `size` bytes. The address is reckoned as a number, since it may lie past the end."""
    cdef size_t line
    for line in range(size // 64):
        prefetch(<const void*>(<size_t>start + skipped + 64 * line))


cdef inline void fetch_output(const Days* days, int stage) noexcept nogil:
    cdef size_t size = <size_t>BURST * (32 if days.output.single else 64)
    if days.output.data != NULL:
        fetch_ahead(days.output.data, size * stage, size)
