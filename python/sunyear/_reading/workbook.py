"""An xlsx workbook's table as lines of text, each cell with the meaning that its format gives it."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import Any, NamedTuple

# The built-in formats of East Asian and Thai dates and times, which openpyxl takes for plain numbers.
_REGIONAL_DATES = {*range(27, 37), *range(50, 59), *range(71, 82)}
_REGIONAL_TIMES = {32, 33, 75, 76, 78, 79, 80}
_REGIONAL_PER_CENT = {67, 68}
_AS_SPACES = str.maketrans('\t\r\n"', "    ")
_STRICT = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"http://purl.oclc.org/ooxml/officeDocument/": b"http://schemas.openxmlformats.org/officeDocument/2006/",
}
_UNSAVED = "=formula"
# The units that change what a bare number would be taken for.
_UNIT = re.compile(
    r"(?i)km/h|km/day|mph|knots?|kts?|°F|in|inch(es)?|inHg|mmHg|kPa|cm|oktas?|(k?Wh|W|[kM]?J|cal)/c?m[2²]"
)
_MERGED_DOWN = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,9}):\1(\d{1,9})"')
_DATE = re.compile(r"\d{4}-\d\d-\d\d( 00:00:00)?|\d\d?[./-]\d\d?[./-]\d{4}")


class Limits(NamedTuple):
    rows: int
    columns: int
    cells: int


class Sheet(NamedTuple):
    lines: list[str]  # with tabs between their cells
    doubts: list[str]


class _PastLimit(Exception):
    pass


def read_sheet(archive: zipfile.ZipFile, title: str | None, limits: Limits) -> Sheet:
    """Return the sheet of that name, or the only one with a table."""
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # of drawings and styles that it could not save again
            titles, sheets = _sheets(_repacked(archive), title, limits)
    except _PastLimit:
        raise ValueError(
            f"the sheet is past the limit of {limits.columns} columns, {limits.rows:,} rows or {limits.cells:,} cells"
        ) from None
    except (LookupError, SyntaxError, ValueError, TypeError, AttributeError) as error:
        raise ValueError(f"the workbook is damaged ({error})") from None
    filled = [sheet for sheet in sheets if sum(bool(re.search(r"\d", line)) for line in sheet.lines[:300]) > 1]
    if len(filled or sheets) != 1:
        raise ValueError(f"choose one of the workbook's sheets with --sheet: {', '.join(titles)}")
    return (filled or sheets)[0]


def _repacked(archive: zipfile.ZipFile) -> io.BytesIO:
    """openpyxl does not know the namespaces of Excel's "Strict Open XML", so they give way to the usual ones."""
    packed, is_strict = io.BytesIO(), any(name in archive.read("xl/workbook.xml") for name in _STRICT)
    with zipfile.ZipFile(packed, "w") as copy:
        for name in set(archive.namelist()):
            part = archive.read(name)
            for strict, usual in _STRICT.items() if is_strict else ():
                part = part.replace(strict, usual)
            copy.writestr(name, part)
    return packed


def _sheets(packed: io.BytesIO, title: str | None, limits: Limits) -> tuple[list[str], list[Sheet]]:
    from openpyxl import load_workbook

    # One view has the formulas, and the other their saved results.
    with (
        closing(load_workbook(packed, read_only=True, keep_links=False)) as book,
        closing(load_workbook(packed, read_only=True, keep_links=False, data_only=True)) as results,
    ):
        pages = [page for page in book.worksheets if title in (None, page.title)]
        sheets = [_sheet(page, results[page.title], book.epoch, limits) for page in pages]
        return [page.title for page in book.worksheets], sheets


def _filled_cells(page: Any, limits: Limits) -> Iterator[tuple[int, int, Any]]:
    page.reset_dimensions()  # writers misstate them, and a format alone can stretch them
    count = 0
    for row, cells in enumerate(page.iter_rows()):
        count += len(cells)
        if row >= limits.rows or count > limits.cells:
            raise _PastLimit
        for column, cell in enumerate(cells):
            if cell.value is not None or cell.data_type == "str":  # a formula may give an empty text
                yield row, column, cell


def _sheet(page: Any, results: Any, epoch: datetime, limits: Limits) -> Sheet:
    texts, formulas, units = {}, [], dict[int, dict[int, str]]()
    for row, column, cell in _filled_cells(page, limits):
        if cell.data_type == "f":
            formulas.append((row, column))
        texts[row, column] = _UNSAVED if cell.data_type == "f" else _text(cell, epoch)
        if cell.data_type in ("n", "f") and (unit := _shown_unit(cell.number_format)):
            units.setdefault(column, {})[row] = unit
    doubts, advice = [], "open the workbook in a spreadsheet, and save it again"
    if formulas:
        texts |= {(row, column): _text(cell, epoch) for row, column, cell in _filled_cells(results, limits)}
        if unsaved := [row for row, column in formulas if texts[row, column] == _UNSAVED]:
            doubts.append(f"{len(unsaved)} formulas have no saved value, first in row {unsaved[0] + 1}: {advice}")
        elif len(formulas) > 2 and all(texts[at] in ("0", "0%") for at in formulas):
            doubts.append(f"every formula gives 0, as programs write that do not calculate: {advice}")
    height, width = (max((at[axis] + 1 for at in texts), default=0) for axis in (0, 1))
    if width > limits.columns or height * width > limits.cells:
        raise _PastLimit
    for column, shown in units.items():
        doubts += _add_unit(texts, column, shown, height)
    _repeat_merged_dates(texts, page, height)
    lines = ["\t".join([texts.get((row, column), "") for column in range(width)]) for row in range(height)]
    return Sheet([*lines, ""], doubts)


@lru_cache(256)
def _shown_unit(code: str) -> str:
    """Return the unit in a format such as 0.0 "km/h", if it has one."""
    literals = re.findall(r'"([^"]*)"|\\(.)|(°)', code.partition(";")[0])
    text = "".join(map("".join, literals)).replace(" ", "")
    return text if _UNIT.fullmatch(text) else ""


def _add_unit(texts: dict[tuple[int, int], str], column: int, shown: dict[int, str], height: int) -> list[str]:
    """Write a format's unit after a column's numbers, or return a doubt if they do not all have it."""
    top = min(shown)
    while top and re.fullmatch(r"[-+.\de]*", texts.get((top - 1, column), "")):  # up to the heading
        top -= 1
    rows = [row for row in range(top, height) if re.fullmatch(r"-?\d[-+.\de]*", texts.get((row, column), ""))]
    units = {shown.get(row, "") for row in rows if texts[row, column] != "0" or shown.get(row)}
    if len(units) > 1:
        return [
            f"only some numbers in column {column + 1} are shown in {max(units)}, so their formats were not used: "
            "check the unit that was taken"
        ]
    for unit in units - {""}:
        texts |= {(row, column): f"{texts[row, column]} {unit}" for row in rows}
    return []


def _repeat_merged_dates(texts: dict[tuple[int, int], str], page: Any, height: int) -> None:
    """A date that is merged down its hours belongs to each. A merged amount does not, so it stays in its first row."""
    from openpyxl.utils import column_index_from_string

    with page._get_source() as source:  # a sheet that is opened only to be read does not list its merged cells
        ranges = _MERGED_DOWN.findall(source.read())
    for letters, first, last in ranges:
        column = column_index_from_string(letters.decode()) - 1
        if _DATE.fullmatch(text := texts.get((int(first) - 1, column), "")):
            for row in range(int(first), min(int(last), height)):
                if texts.get((row, column)):
                    break
                texts[row, column] = text


@lru_cache(256)
def _symbols(code: str) -> str:
    """Return a format without the text that it only shows."""
    return re.sub(r'"[^"]*"|[\\_*].|\[[^\]]*\]|am/pm', "", code.partition(";")[0].lower())


def _text(cell: Any, epoch: datetime) -> str:
    from openpyxl.utils.datetime import from_excel

    value = cell.value
    if value is None or isinstance(value, str | bool):
        return "" if value is None else str(value).translate(_AS_SPACES)
    built_in, symbols = cell.style_array.numFmtId, _symbols(cell.number_format)
    if isinstance(value, int | float):
        if "%" in symbols or built_in in _REGIONAL_PER_CENT:
            return _number_text(round(100 * value, 10)) + "%"
        if built_in not in _REGIONAL_DATES or abs(value) > 500_000:
            return _number_text(value)
        value = from_excel(value, epoch)
    return _time_text(value, epoch, built_in in _REGIONAL_TIMES or not re.search("[dye]", symbols))


def _number_text(value: float) -> str:
    """A fourth decimal shows that the point of 1.125 is not one of thousands."""
    text = repr(value).removesuffix(".0")
    return f"{text}0" if text[-4:-3] == "." and "e" not in text else text


def _time_text(value: date | time | timedelta, epoch: datetime, time_alone: bool) -> str:
    """Times are kept as fractions of a day, a little off."""
    from openpyxl.utils.datetime import to_excel

    if type(value) is date:
        return str(value)
    days = to_excel(value, epoch)  # type: ignore[no-untyped-call]
    if isinstance(value, datetime) and not (time_alone and 0 <= days < 2):  # 24:00 is kept as 1
        return str((value + timedelta(seconds=0.5)).replace(microsecond=0))
    seconds = round(86400 * days)
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
