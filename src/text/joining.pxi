# Joining columns into the rows of a file.
#
# Uses distinct.pxi.

cdef enum:
    SHORT = 24  # bytes, which hold any number under 1e15

cdef double ROUNDER = 4503599627370496.0  # adding 2^52 rounds a positive number to a whole one


@cython.final
cdef class Numbers:
    """A column of values with so many decimal `digits`, right-aligned in `width`. NaN is written as `missing`."""
    cdef const double[:] values
    cdef int digits
    cdef double scale
    cdef readonly str missing
    cdef Py_ssize_t width
    cdef char padding

    def __init__(self, values, int digits=0, str missing not None="", Py_ssize_t width=0, str padding=" "):
        if not 0 <= digits <= 9:
            raise ValueError(f"digits is {digits}: give 0 to 9")
        self.values, self.digits, self.scale = np.asarray(values, np.float64), digits, 10.0 ** digits
        self.missing, self.width, self.padding = missing, width, ord(padding)

    def __len__(self):
        return self.values.shape[0]

    cdef int write(self, Py_ssize_t row, Page page) except -1:
        cdef char letters[2 * SHORT]  # a number ends in the middle, so that a short text can be copied from its start
        cdef double scaled = self.values[row] * self.scale
        cdef double size = (fabs(scaled) + ROUNDER) - ROUNDER
        cdef uint64_t rest
        cdef int at = SHORT, written = 0
        if not size < 1e15:
            unusual = self.missing if scaled != scaled else f"{self.values[row]:.{self.digits}f}"
            return page.add(text_of(unusual), self.width, c' ')
        rest = <uint64_t><int64_t>size
        while rest or written <= self.digits:
            if written == self.digits and written:
                at -= 1
                letters[at] = c'.'
            at -= 1
            letters[at] = c'0' + rest % 10
            rest, written = rest // 10, written + 1
        if scaled < 0 < size:
            at -= 1
            letters[at] = c'-'
        if self.width:
            return page.add(Text(&letters[at], <int>SHORT - at), self.width, self.padding)
        page.reserve(SHORT)
        memcpy(page.start + page.used, &letters[at], SHORT)  # a fixed size needs no call
        page.used += <int>SHORT - at
        return 0


@cython.final
cdef class Page:
    cdef bytearray room
    cdef char* start
    cdef Py_ssize_t size
    cdef Py_ssize_t used

    cdef int grow(self, Py_ssize_t more) except -1:
        self.room = bytearray(4096) if self.room is None else self.room
        while self.used + more > len(self.room):
            self.room *= 2
        self.start, self.size = self.room, len(self.room)
        return 0

    cdef inline int reserve(self, Py_ssize_t more) except -1:
        return self.grow(more) if self.used + more >= self.size else 0

    cdef inline int add(self, Text text, Py_ssize_t width, char padding) except -1:
        cdef Py_ssize_t lacking = max(width - text.length, 0)
        self.reserve(lacking + text.length)
        if lacking:
            memset(self.start + self.used, padding, lacking)
        if text.length == 1:
            self.start[self.used + lacking] = text.start[0]
        else:
            memcpy(self.start + self.used + lacking, text.start, text.length)
        self.used += lacking + text.length
        return 0


def join_rows(list columns not None, Py_ssize_t rows, str separator not None, str ending not None="\n"):
    """Return the text of so many rows. A column is Numbers, a list of texts, or one text for every row."""
    cdef Page page = Page()
    cdef Py_ssize_t row, i
    cdef list varying = [], between = [""]  # what stands before each column that varies, and after the last
    for i, column in enumerate(columns):
        if type(column) is str:
            between[len(varying)] += column
        elif rows != len(column):
            raise ValueError(f"a column does not have {rows} rows")
        else:
            varying.append(column)
            between.append("")
        between[len(varying)] += ending if i == len(columns) - 1 else separator
    page.grow(1)
    for row in range(rows):
        page.add(text_of(between[0]), 0, 0)
        for i in range(len(varying)):
            column = varying[i]
            if type(column) is Numbers:
                (<Numbers>column).write(row, page)
            else:
                page.add(text_of((<list?>column)[row]), 0, 0)
            page.add(text_of(between[i + 1]), 0, 0)
    return PyUnicode_DecodeUTF8(page.start, page.used, NULL)
