# A column is kept as its distinct cells, in the order of their first rows, and each row's number among them.
#
# Uses no other file.

cdef struct Text:
    const char* start
    Py_ssize_t length


cdef inline Text text_of(str string) except *:
    cdef Text text
    text.start = PyUnicode_AsUTF8AndSize(string, &text.length)
    return text


cdef inline bint is_digit(char letter) noexcept:
    return c'0' <= letter <= c'9'


cdef inline bint is_space(char letter) noexcept:
    return letter == c' ' or 9 <= letter <= 13 or 28 <= letter <= 31


cdef inline uint32_t hash_of(Text text) noexcept:
    """FNV-1a."""
    cdef uint32_t value = 2166136261U
    cdef Py_ssize_t i
    for i in range(text.length):
        value = (value ^ <uint8_t>text.start[i]) * 16777619U
    return value ^ value >> 15


@cython.final
cdef class Column:
    cdef list distinct
    cdef int32_t[::1] codes
    cdef int32_t[::1] table  # open addressing; -1 is free

    def __init__(self, Py_ssize_t rows):
        self.distinct, self.codes, self.table = [], np.empty(rows + 1, np.int32), np.full(64, -1, np.int32)

    cdef inline Py_ssize_t slot_of(self, Text text) except -1:
        cdef Py_ssize_t mask = self.table.shape[0] - 1, slot = hash_of(text) & mask
        cdef Text known
        while self.table[slot] >= 0:
            known = text_of(<str>self.distinct[self.table[slot]])
            if known.length == text.length and memcmp(known.start, text.start, text.length) == 0:
                break
            slot = (slot + 1) & mask
        return slot

    cdef int put(self, Py_ssize_t row, Text text) except -1:
        cdef Py_ssize_t code, slot = self.slot_of(text)
        if self.table[slot] >= 0:
            self.codes[row] = self.table[slot]
            return 0
        self.codes[row] = self.table[slot] = len(self.distinct)
        self.distinct.append(PyUnicode_DecodeUTF8(text.start, text.length, NULL))
        if 2 * len(self.distinct) > self.table.shape[0]:
            self.table = np.full(4 * self.table.shape[0], -1, np.int32)
            for code in range(len(self.distinct)):
                self.table[self.slot_of(text_of(<str>self.distinct[code]))] = code
        return 0

    cdef int put_stripped(self, Py_ssize_t row, Text text) except -1:
        while text.length and is_space(text.start[0]):
            text = Text(text.start + 1, text.length - 1)
        while text.length and is_space(text.start[text.length - 1]):
            text.length -= 1
        if text.length and (text.start[0] | text.start[text.length - 1]) & 0x80:  # Unicode has more kinds of space
            stripped = PyUnicode_DecodeUTF8(text.start, text.length, NULL).strip()
            return self.put(row, text_of(stripped))
        return self.put(row, text)

    cdef tuple result(self, Py_ssize_t rows):
        return np.asarray(self.codes)[:rows], self.distinct


def distinct_of(list texts not None):
    """Return (codes, distinct)."""
    cdef Column column = Column(len(texts))
    cdef Py_ssize_t row
    for row in range(len(texts)):
        column.put(row, text_of(texts[row]))
    return column.result(len(texts))
