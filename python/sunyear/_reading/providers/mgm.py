"""The monthly files of Turkey's MGM. Its days and hours are read as any table is."""

from ..description import Column, Description, Place, recoded
from ..file import Source
from ..request import Request
from ..table.finding import with_names
from ..table.remarks import codes_in, remarks_of, site_in
from ..words import fold

# No month in Turkey is without sun, so 0 is an instrument that was out of order.
_WORKING = recoded({"0": ""})
_COLUMNS = (
    Column("TOPLAM_GUNESLENME_SURESI*|AYLIK_TOPLAM_GUNESLENME_SURESI*", "sunshine", "h/month", decode=_WORKING),
    Column("GUNLUK_TOPLAM_GUNESLENME_SURESI_AYLIK_ORTALAMASI*", "sunshine", "h/day", decode=_WORKING),
    Column("TOPLAM_KURESEL_GUNES_RADYASYONU_kws*", "ghi", "kWh/m²/month", decode=_WORKING),
    Column("GUNLUK_TOPLAM_GLOBAL_GUNESLENME_SIDDETI_AYLIK_ORTALAMASI", "ghi", "cal/cm²/day", decode=_WORKING),
)
_EXTREMES = {"temp_max": "MAKSIMUM_SICAKLIK*", "temp_min": "MINIMUM_SICAKLIK*"}
_NOTE = "MGM's totals may lack some of a month's days, and those of 0 were taken as missing"


def describe(source: Source, request: Request) -> Description | None:
    table = with_names(source, "Istasyon_No YIL AY")
    if table is None or table.has("GUN|SAAT"):
        return None
    columns = [column for column in _COLUMNS if table.has(str(column.heading))]
    unusable = {
        name: f"{table.names[at]!r} is the month's extreme, where models take the mean of its days': order that one"
        for name, heading in _EXTREMES.items()
        if (at := table.position(heading)) is not None and "ortalama" not in fold(table.names[at])
    }
    remarks, notes = remarks_of(table), (_NOTE,) if columns else ()
    place, missing = Place(site_in(remarks)), codes_in(remarks)
    return Description("MGM", table, columns, place, missing=missing, by_name=True, unusable=unusable, notes=notes)
