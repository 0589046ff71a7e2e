# A batch's output lives in main memory, and the processor would start to wait for it only once it has
# hours to write. So a batch takes short blocks, and each stage that works on a block's days first asks for
# a little of the output. More at once would stall.

cdef extern from "portability.h":
    void prefetch "SUNYEAR_PREFETCH" (const void* address) noexcept nogil

cdef enum:
    STREAMING_BLOCK = 48  # days
    BURST = 20  # cache lines


cdef inline void fetch_output(const Days* days, int stage) noexcept nogil:
    cdef int line
    if days.output != NULL:
        for line in range(<int>BURST):  # the address is reckoned as a number, since it may lie past the end
            prefetch(<const void*>(<size_t>days.output + 64 * (BURST * stage + line)))
