"""An xlsx workbook's table as lines of text.

The cells are read by our own compiled loop. openpyxl takes each in Python, and calamine loses dates before 1900.
"""

import posixpath
import re
from collections.abc import Callable
from datetime import datetime
from xml.etree import ElementTree
from xml.parsers import expat

from .._text import SheetReader

Unpack = Callable[[str], bytes]


def sheet_lines(unpack: Unpack, sheet: str | None, limits: tuple[int, int, int]) -> list[str]:
    """Return the sheet of that name, or the only one with a table. `limits` are on its rows, columns and cells."""
    try:
        titles, tables = _tables(unpack, sheet, limits)
    except OverflowError:
        raise ValueError(f"the sheet is past the limit of {limits[1]} columns or {limits[2]:,} cells") from None
    except (LookupError, SyntaxError, ValueError, expat.ExpatError) as error:
        raise ValueError(f"the workbook is damaged ({error})") from None
    filled = [lines for lines in tables if sum(bool(re.search(r"\d", line)) for line in lines[:300]) > 1]
    if len(filled or tables) != 1:
        raise ValueError(f"choose one of the workbook's sheets with --sheet: {', '.join(titles)}")
    return (filled or tables)[0]


def _tables(unpack: Unpack, sheet: str | None, limits: tuple[int, int, int]) -> tuple[list[str], list[list[str]]]:
    book = ElementTree.fromstring(unpack("xl/workbook.xml"))
    links = ElementTree.fromstring(unpack("xl/_rels/workbook.xml.rels"))
    kinds = {link.attrib["Id"]: posixpath.basename(link.attrib["Type"]) for link in links}
    paths = {link.attrib["Id"]: posixpath.normpath(posixpath.join("/xl", link.attrib["Target"]))[1:] for link in links}
    parts = {kinds[key]: path for key, path in paths.items()}
    moments, lengths = _styles_of_time(unpack(parts["styles"])) if "styles" in parts else (set(), set())
    from_1904 = any(one.get("date1904") in ("1", "true") for one in book.iterfind("{*}workbookPr"))
    epoch = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
    shared: list[str] = []

    def read(path: str) -> list[str]:
        reader, parser = SheetReader(shared, moments, lengths, epoch, limits), expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
        parser.CharacterDataHandler, parser.buffer_text = reader.text, True
        parser.Parse(unpack(path), True)
        return reader.lines

    if "sharedStrings" in parts:
        read(parts["sharedStrings"])
    keys = {
        page.attrib["name"]: key
        for page in book.iterfind("{*}sheets/{*}sheet")
        for attribute, key in page.items()
        if attribute.endswith("}id") and kinds.get(key) == "worksheet"
    }
    return list(keys), [read(paths[key]) for title, key in keys.items() if sheet in (None, title)]


def _styles_of_time(xml: bytes) -> tuple[set[str], set[str]]:
    """Return the numbers of the styles that show a date or a time of day, and of those that show a length of time."""
    from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format

    styles = ElementTree.fromstring(xml)
    own = {one.get("numFmtId"): one.get("formatCode", "") for one in styles.iterfind("{*}numFmts/{*}numFmt")}
    formats = {str(number): code for number, code in BUILTIN_FORMATS.items()} | own
    codes = [formats.get(style.get("numFmtId", "0"), "") for style in styles.iterfind("{*}cellXfs/{*}xf")]
    moments = {str(number) for number, code in enumerate(codes) if is_date_format(code)}
    return moments, {str(number) for number, code in enumerate(codes) if is_timedelta_format(code)}
