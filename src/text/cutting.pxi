# Cutting lines into cells. A line that needs judgement is handed back to Python.
#
# Uses distinct.pxi.

cdef enum:
    UNUSUAL = -1


cdef bint may_be_blank(Text line) noexcept:
    """Return whether it has no cell, or starts like a comment or with a space that does not break."""
    cdef Py_ssize_t i = 0
    while i < line.length and (is_space(line.start[i]) or line.start[i] in b',;|"'):
        i += 1
    return i == line.length or line.start[i] in b"#*/!" or <uint8_t>line.start[i] == 0xC2


cdef Py_ssize_t by_separator(Text line, char separator, Text* cells, Py_ssize_t width, bint* more) noexcept:
    """Return how many cells there are. Only `width` are kept, and `more` says whether any beyond those is filled."""
    cdef const char* at = line.start
    cdef const char* end = line.start + line.length
    cdef const char* close
    cdef Py_ssize_t count = 0
    while True:
        while at < end and at[0] == c' ':
            at += 1
        if at < end and at[0] == c'"':
            close = <const char*>memchr(at + 1, c'"', end - at - 1)
            if close == NULL or (close + 1 < end and close[1] != separator):
                return UNUSUAL
            cells[min(count, width)] = Text(at + 1, close - at - 1)
            close += 1
        else:
            close = at
            while close < end and close[0] != separator:
                close += 1
            cells[min(count, width)] = Text(at, close - at)
        more[0] |= count >= width and cells[width].length > 0
        count += 1
        if close == end:
            return count
        at = close + 1


cdef inline bint is_time_of_day(const char* at, const char* end) noexcept:
    if end - at > 4 and is_digit(at[0]) and is_digit(at[1]):
        at += 1
    return end - at > 3 and is_digit(at[0]) and at[1] == c':' and is_digit(at[2]) and is_digit(at[3])


cdef Py_ssize_t by_spaces(Text line, bint join_times, Text* cells, Py_ssize_t width) noexcept:
    """With `join_times`, a date and its time are one cell."""
    cdef const char* at = line.start
    cdef const char* end = line.start + line.length
    cdef const char* close
    cdef bint quoted = memchr(at, c'"', line.length) != NULL
    cdef Py_ssize_t count = 0
    while True:
        while at < end and is_space(at[0]):
            at += 1
        if at == end:
            return count
        if at[0] == c'"':
            close = <const char*>memchr(at + 1, c'"', end - at - 1)
            if close == NULL:
                return UNUSUAL
            cells[min(count, width)] = Text(at + 1, close - at - 1)
            close += 1
        else:
            close = at
            while close < end and (
                not is_space(close[0]) or (join_times and is_digit((close - 1)[0]) and is_time_of_day(close + 1, end))
            ):
                if close[0] & 0x80 or (quoted and close[0] in b'"(['):
                    return UNUSUAL
                close += 1
            cells[min(count, width)] = Text(at, close - at)
        count += 1
        at = close


def cut(
    list lines not None, Py_ssize_t start, str separator not None, Py_ssize_t width, list wanted not None,
    heading, Py_ssize_t longest, judge,
):
    """Return the numbers, from 1, of the lines that are rows, and (codes, distinct) for each of the `wanted` columns.

    `heading` is the line of names, or None if the columns go by position. Then a row may have any number of cells.
    `judge` gives the cells of any other line, or None to leave it out. It gets the line's number, the line, and
    how many rows were cut here before it, with the fewest cells that any had.
    """
    cdef list columns = [Column(len(lines)) for _ in wanted]
    cdef int64_t[::1] positions = np.array([*wanted, 0], np.int64), numbers = np.empty(len(lines) + 1, np.int64)
    cdef bytearray room = bytearray((width + 1) * sizeof(Text))
    cdef Text* cells = <Text*><char*>room
    cdef Text line, cell, names = text_of(heading or "")
    cdef char mark = ord(separator)
    cdef Py_ssize_t i, number, count, rows = 0, plain_rows = 0, fewest = width
    cdef bint more, named = heading is not None
    for number in range(start, len(lines)):
        line, count, more = text_of(lines[number]), UNUSUAL, False
        if not line.length:
            continue
        if line.length <= longest and not may_be_blank(line) and not (named and repeats(line, names)):
            if mark == c' ':
                count = by_spaces(line, False, cells, width)
            else:
                count = by_separator(line, mark, cells, width, &more)
        if mark == c' ' and count > width:
            quoted = memchr(line.start, c'"', line.length) != NULL
            count = UNUSUAL if quoted else by_spaces(line, True, cells, width)
        if count != width and (number == len(lines) - 1 or (named and (more or mark == c' '))):
            count = UNUSUAL
        if count == UNUSUAL:
            judged = judge(number + 1, lines[number], plain_rows, fewest)
            if judged is None:
                continue
            count = min(len(judged), width)
            for i in range(count):
                cells[i] = text_of(judged[i])
        else:
            plain_rows, fewest = plain_rows + 1, min(fewest, count)
        for i in range(len(columns)):
            cell = cells[positions[i]] if positions[i] < count else Text(line.start, 0)
            (<Column>columns[i]).put_stripped(rows, cell)
        numbers[rows] = number + 1
        rows += 1
    return np.asarray(numbers)[:rows], [(<Column>column).result(rows) for column in columns]


cdef inline bint repeats(Text line, Text names) noexcept:
    """Return whether a line may be the names again, as where files were joined."""
    while line.length and is_space(line.start[0]):
        line = Text(line.start + 1, line.length - 1)
    return line.length >= names.length and memcmp(line.start, names.start, names.length) == 0
