# The XML of a workbook's sheet, or of the texts that its sheets share, as expat reports it.

cdef enum Element:
    OTHER, ROW, CELL, WORDS, SHARED_TEXT, PRONUNCIATION

cdef dict ELEMENTS = {"row": ROW, "c": CELL, "v": WORDS, "t": WORDS, "si": SHARED_TEXT, "rPh": PRONUNCIATION}
cdef dict AS_SPACES = str.maketrans('\t\r\n"', "    ")


cdef Py_ssize_t column_of(str reference):
    """AB12 is in column 28."""
    cdef Py_ssize_t column = 0
    cdef Py_UCS4 letter
    for letter in reference[:5]:
        if "A" <= letter <= "Z":
            column = 26 * column + <int>letter - ord("A") + 1
    return column


cdef str length_text(double days):
    """This is how 24:00 is kept."""
    hours, minutes = divmod(round(days * 1440), 60)
    return f"{hours:02}:{minutes:02}"


cdef str moment_text(double days, epoch):
    """Times are kept as fractions of a day, a little off."""
    seconds = round(days * 86400)
    if 0 <= days < 1:
        return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    if 0 < days < 60 and epoch.year < 1900:  # spreadsheets count a 29 February 1900
        seconds += 86400
    return str(epoch + timedelta(0, seconds))


@cython.final
cdef class SheetReader:
    """Gathers `lines` with tabs between their cells, and adds to the `shared` texts.

    `moments` and `lengths` are the styles that show a number as a date or a time of day, and as a length of time.
    """
    cdef readonly list lines
    cdef list shared, cells
    cdef set moments, lengths
    cdef dict elements, attributes
    cdef object epoch
    cdef str words
    cdef bint in_words, in_pronunciation
    cdef Py_ssize_t count, most_rows, most_columns, most_cells

    def __init__(self, list shared not None, set moments not None, set lengths not None, epoch, limits):
        self.shared, self.moments, self.lengths, self.epoch = shared, moments, lengths, epoch
        self.most_rows, self.most_columns, self.most_cells = limits
        self.lines, self.cells, self.elements, self.attributes, self.words = [], [], {}, {}, ""

    def start(self, str name, dict attributes not None):
        cdef int element = self.element(name)
        if element == WORDS:
            self.in_words = not self.in_pronunciation
        elif element == CELL or element == SHARED_TEXT:
            self.attributes, self.words = attributes, ""
        elif element == ROW:
            self.cells = []
            self.reach(self.lines, int(float(attributes.get("r", 0))), self.most_rows)
        elif element == PRONUNCIATION:
            self.in_pronunciation = True

    def text(self, str words not None):
        if self.in_words:
            self.words += words

    def end(self, str name):
        cdef int element = self.element(name)
        if element == WORDS:
            self.in_words = False
        elif element == CELL:
            self.reach(self.cells, column_of(self.attributes.get("r") or ""), self.most_columns)
            self.cells.append(self.cell_text() if self.words else "")
        elif element == ROW:
            self.lines.append("\t".join(self.cells))
        elif element == SHARED_TEXT:
            self.shared.append(self.words.translate(AS_SPACES))
        elif element == PRONUNCIATION:
            self.in_pronunciation = False

    cdef int element(self, str name) except -1:
        found = self.elements.get(name)
        if found is None:
            found = self.elements[name] = ELEMENTS.get(name.rpartition(":")[2], OTHER)
        return found

    cdef int reach(self, list texts, Py_ssize_t number, Py_ssize_t most) except -1:
        """Make the next of the texts this `number`, from 1. A sheet leaves out its blank rows and cells."""
        cdef Py_ssize_t blanks = max(number - 1 - len(texts), 0)
        self.count += blanks + 1
        if len(texts) + blanks >= most or self.count > self.most_cells:
            raise OverflowError
        if blanks:
            texts.extend([""] * blanks)
        return 0

    cdef str cell_text(self):
        kind, style = self.attributes.get("t", "n"), self.attributes.get("s", "0")
        if kind == "s":
            number = int(self.words)
            if not 0 <= number < len(self.shared):
                raise LookupError(f"it lacks text {number}")
            return self.shared[number]
        if kind == "b":
            return str(self.words != "0")
        if kind == "d":
            return self.words.replace("T", " ").removesuffix("Z")
        if kind != "n":
            return self.words.translate(AS_SPACES)
        try:
            if style in self.lengths:
                return length_text(float(self.words))
            if style in self.moments:
                return moment_text(float(self.words), self.epoch)
        except OverflowError:
            return "#VALUE!"
        return self.words if self.words.removeprefix("-").isdecimal() else repr(float(self.words))
