# Picking parts out of many texts at once. Each function gives columns as (codes, distinct).
#
# Uses distinct.pxi.

def groups_of(list texts not None, match, Py_ssize_t count):
    """Return a column for each of the `count` groups of a pattern's `match` or `search`: blank where it has none."""
    cdef list columns = [Column(len(texts)) for _ in range(count)]
    cdef Py_ssize_t row, i
    cdef tuple groups, blanks = ("",) * count
    for row in range(len(texts)):
        found = match(texts[row])
        groups = blanks if found is None else found.groups("")
        for i in range(count):
            (<Column>columns[i]).put(row, text_of(groups[i]))
    return [(<Column>column).result(len(texts)) for column in columns]


def tagged(list texts not None, findall, tags):
    """Return a column for each of the `tags`, all of one length: what follows it in the last match that starts so."""
    cdef dict numbers = {tag: number for number, tag in enumerate(tags)}
    cdef list found, columns = [Column(len(texts)) for _ in tags]
    cdef Py_ssize_t row, i, length = len(tags[0])
    cdef str part
    for row in range(len(texts)):
        found = [""] * len(columns)
        for part in findall(texts[row]):
            found[numbers[part[:length]]] = part[length:]
        for i in range(len(columns)):
            (<Column>columns[i]).put(row, text_of(found[i]))
    return [(<Column>column).result(len(texts)) for column in columns]


def slices_of(list texts not None, const int64_t[:] starts, const int64_t[:] stops):
    cdef Column column = Column(len(texts))
    cdef Py_ssize_t row
    for row in range(len(texts)):
        part = (<str?>texts[row])[starts[row]:stops[row]]
        column.put(row, text_of(part))
    return column.result(len(texts))


def shapes_of(list texts not None):
    """Return the column of their shapes, in which every digit is 1. Only the 0 of a final ".0" stays."""
    cdef Column column = Column(len(texts))
    cdef Py_ssize_t row, i
    cdef char shape[400]
    cdef Text text
    for row in range(len(texts)):
        part = (<str?>texts[row])[:100]
        text = text_of(part)
        for i in range(text.length):
            shape[i] = c'1' if is_digit(text.start[i]) else text.start[i]
        if text.length > 1 and memcmp(text.start + text.length - 2, b".0", 2) == 0:
            shape[text.length - 1] = c'0'
        column.put(row, Text(&shape[0], text.length))
    return column.result(len(texts))
