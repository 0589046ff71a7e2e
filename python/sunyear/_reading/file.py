"""From a file as it was downloaded or saved to lines of text."""

import codecs
import gzip
import io
import lzma
import re
import zipfile
import zlib
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import IO

from .ledger import Ledger
from .words import fold_lines
from .workbook import Limits, read_sheet

# A century of hourly EPW rows is 877,000 rows and 175 MB.
MAX_BYTES = 512 * 2**20
MAX_ROWS = 5_000_000
MAX_COLUMNS = 2000
MAX_CELLS = 100_000_000

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TABLES = (
    (rb"\xd0\xcf\x11\xe0", "an old Excel file (.xls): save it as .xlsx or CSV"),
    (
        rb"CDF[\x01\x02\x05]|\x89HDF",
        "a NetCDF file: give it to `sunyear grid`, or with --lat and --lon to `sunyear hourly`",
    ),
    (rb"PAR1", "a Parquet file: download the provider's text layout"),
    (rb"%PDF", "a PDF file: download the table as CSV"),
    (rb"(?i)\s*<(!doctype|html|\?xml)", "a web page or XML, not a table: download the data again, as CSV"),
    (rb'\s*(\[\s*)?\{\s*"', "JSON, not a table: download the data as CSV"),
)
# DWD and ECA&D describe their stations in files of their own.
_COMPANIONS = re.compile(r"(Metadaten_(Geographie|Parameter)|Stationsmetadaten)_.*\.txt$|(^|/)stations\.txt$")
_HEAD = 1000  # lines searched for the start of the table
LONGEST_LINE = 100_000


@dataclass
class Source:
    lines: list[str]
    path: Path
    packed: dict[str, bytes] = field(default_factory=dict)  # the companions in its archive

    def __post_init__(self) -> None:
        self.ledger = Ledger(len(self.lines))

    @cached_property
    def head(self) -> list[str]:
        head = self.lines[:_HEAD]
        if max(map(len, head), default=0) <= LONGEST_LINE:
            return head
        return [line if len(line) <= LONGEST_LINE else "" for line in head]

    @cached_property
    def folded(self) -> list[str]:
        """The lines in which a provider's column names are looked for."""
        return fold_lines(self.head[:200])

    @cached_property
    def all_folded(self) -> str:
        return "\n".join(self.folded)

    def companions(self, word: str) -> list[str]:
        """Return the lines of the files with `word` in their name, from the archive or else the folder."""
        texts = [data for name, data in self.packed.items() if word in name] or [
            read_bytes(other)
            for other in sorted(self.path.parent.glob(f"*{word}*"))
            if _COMPANIONS.search(other.name) and other.is_file()
        ]
        return [line for data in texts for line in decode(data, None).splitlines()]


def _too_large(what: str) -> ValueError:
    return ValueError(f"{what} is larger than the limit of {MAX_BYTES // 2**20} MB: split it by years")


def _read_within_limit(stream: IO[bytes] | gzip.GzipFile, what: str) -> bytes:
    parts, size = [], 0
    while part := stream.read(2**22):
        size += len(part)
        if size > MAX_BYTES:
            raise _too_large(what)
        parts.append(part)
    return b"".join(parts)


def read_bytes(path: Path) -> bytes:
    if path.stat().st_size > MAX_BYTES:
        raise _too_large("the file")
    with path.open("rb") as stream:
        return _read_within_limit(stream, "the file")


def load(path: Path, encoding: str | None, sheet: str | None) -> Source:
    data = read_bytes(path)
    packed = {}
    try:
        if data.startswith(b"\x1f\x8b"):
            data = _read_within_limit(gzip.GzipFile(fileobj=io.BytesIO(data)), "the unpacked file")
        if data.startswith(b"PK\x03\x04"):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
                    raise _too_large("the unpacked archive")
                if "xl/workbook.xml" in archive.namelist():
                    lines, doubts = read_sheet(archive, sheet, Limits(MAX_ROWS, MAX_COLUMNS, MAX_CELLS))
                    source = Source(lines, path)
                    source.ledger.warnings += doubts
                    return source
                packed = {name: _member(archive, name) for name in archive.namelist()[:200] if _COMPANIONS.search(name)}
                data = _member(archive, _only_table(archive))
    except (zipfile.BadZipFile, OSError, zlib.error, lzma.LZMAError, EOFError, RuntimeError) as error:
        raise ValueError(f"the archive cannot be unpacked ({error}): download it again") from None
    text = decode(data, encoding)
    del data  # a large file should be held no more than twice
    if text.count("\n") > MAX_ROWS or text.count("\r") > MAX_ROWS:
        raise ValueError(f"the file has more than the limit of {MAX_ROWS:,} rows: split it by years")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return Source(_unquoted(text.rstrip("\x1a")).split("\n"), path, packed)


def _unquoted(text: str) -> str:
    """A spreadsheet that missed a file's separator saves each whole line as one quoted cell."""
    lines = [line for line in text[:5000].split("\n")[:-1] if line][:20]
    if len(lines) < 3 or not all(re.fullmatch(r'"(?:[^"]|"")*"', line) and re.search("[,;\t]", line) for line in lines):
        return text
    return re.sub(r'^"|"$', "", text, flags=re.MULTILINE).replace('""', '"')


def _member(archive: zipfile.ZipFile, name: str) -> bytes:
    with archive.open(name) as stream:
        return _read_within_limit(stream, "the unpacked archive")


def _only_table(archive: zipfile.ZipFile) -> str:
    names = [name for name in archive.namelist() if not re.search(r"/$|^__MACOSX|(^|/)\.", name)]
    for pattern in (
        r"\.epw$",
        r"(^|/)produkt_",
        r"_(sta|sou)id\d+\.txt$",
        r"\.(csv|tsv)$",
        r"^(?!.*(readme|licen[cs]e|key))",
    ):
        found = [name for name in names if re.search(pattern, name, re.IGNORECASE)]
        if len(found) == 1:
            return found[0]
        if found:
            break
    raise ValueError(f"the archive holds {len(names)} files ({', '.join(names[:4])}): unpack it and name one")


def decode(data: bytes, encoding: str | None) -> str:
    head = data[:8192]
    encoding = encoding or next((name for mark, name in _BOMS if data.startswith(mark)), None)
    if encoding is None and head.count(0) > len(head) // 5:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    for signature, what in _NOT_TABLES:
        if re.match(signature, head.removeprefix(codecs.BOM_UTF8)):
            raise ValueError(f"this is {what}")
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise ValueError(f"unknown --encoding {encoding!r}") from None
    except UnicodeDecodeError as error:
        if encoding:
            raise ValueError(f"the file is not {encoding} text ({error.reason}): name another --encoding") from None
        # Numbers read the same in every code page, so a wrong guess can only leave a column's name unrecognised.
        turkish = re.search(b"[\xd0\xdd\xde\xf0\xfd\xfe]", head)
        japanese = any(word.encode("cp932") in head for word in ("年月", "年,月", "ダウンロード"))
        text = data.decode("cp932" if japanese else "cp1254" if turkish else "cp1252", errors="replace")
    if "\0" in text.rstrip("\0"):
        raise ValueError("this is not a text table, an xlsx workbook or an archive of one")
    return text.rstrip("\0").replace("\ufeff", "")
