# Numbers that are written plainly: a sign, digits with one point or comma, and an exponent.
#
# Uses _text.pyx, distinct.pxi.

cpdef enum:  # what a cell shows, as bits
    WHOLE = 1  # digits alone, or after a minus
    DECIMAL_POINT = 2  # as 1.5 does and 1.500 does not
    DECIMAL_COMMA = 4
    MAYBE_THOUSANDS = 8  # as 1.500 and 1,500


cdef inline Py_ssize_t digits_at(Text text, Py_ssize_t start) noexcept:
    cdef Py_ssize_t stop = start
    while stop < text.length and is_digit(text.start[stop]):
        stop += 1
    return stop - start


cdef double plain_number(Text text, uint8_t* signs) except? -1.0:
    cdef char copy[101]
    cdef Py_ssize_t first = text.start[0] in b"+-", before = digits_at(text, first), after = 0, exponent = 0
    cdef Py_ssize_t at = first + before, mark = -1
    cdef double value
    if text.start[at] in b".,":
        mark, after = at, digits_at(text, at + 1)
        at += 1 + after
    if text.start[at] in b"eE":
        at += 1 + (text.start[at + 1] in b"+-")
        exponent = digits_at(text, at)
        at += exponent if exponent else 1000
    if at != text.length or not before + after or text.length > 100:
        return NAN
    memcpy(copy, text.start, text.length + 1)
    if mark >= 0:
        copy[mark] = c'.'
    value = PyOS_string_to_double(copy, NULL, NULL)
    if not fabs(value) < 1e40:
        return NAN
    if mark < 0:
        signs[0] = WHOLE if not exponent and text.start[0] != c'+' else 0
    elif after == 3 and 1 <= before <= 3 and text.start[first] != c'0' and not exponent:
        signs[0] = MAYBE_THOUSANDS
    elif after or exponent:
        signs[0] = DECIMAL_POINT if text.start[mark] == c'.' else DECIMAL_COMMA
    return value


def plain_numbers(list texts not None):
    """Return each text's value, or NaN if it is not a plain number, and what it shows. A mark counts as decimal."""
    cdef double[::1] values = np.empty(len(texts) + 1)
    cdef uint8_t[::1] signs = np.zeros(len(texts) + 1, np.uint8)
    cdef Py_ssize_t i
    for i in range(len(texts)):
        values[i] = plain_number(text_of(texts[i]), &signs[i])
    return np.asarray(values)[:len(texts)], np.asarray(signs)[:len(texts)]
