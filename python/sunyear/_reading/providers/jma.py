"""The Japan Meteorological Agency's downloads. A value is followed by columns of the same name that flag it."""

import pandas as pd

from ..source import Source
from ..table import Table, cells_of
from .description import Column, Header, Provider, with_names


def _flags(table: Table) -> list[int]:
    return [i for row in table.below_header() for i, cell in enumerate(row[: len(table.names)]) if cell == "品質情報"]


def _mend(table: Table, text: pd.DataFrame, at: dict[str, int]) -> bool:
    flags = _flags(table)
    for column in at.values():
        flag = next((i for i in flags if i > column and table.names[i] == table.names[column]), None)
        if flag is not None:  # 8 is sound, and 5 nearly complete
            text.loc[text[flag].str.strip().isin(["0", "1", "2", "3", "4"]), column] = ""
    return False


def _header(table: Table, source: Source) -> Header:
    above = cells_of(table.lines[table.header - 1], table.separator) if table.header else []
    places = {place for place, name in zip(above, table.names, strict=False) if place and name in _COLUMNS}
    if len(places) > 1:
        raise ValueError(f"the file holds several stations ({', '.join(sorted(places))}): download one at a time")
    return Header({"utc_offset": 9}, "".join(places))


_COLUMNS = {
    **dict.fromkeys(("年月日", "年月日時"), Column("date")),
    **dict.fromkeys(("合計全天日射量(MJ/㎡)", "日射量(MJ/㎡)"), Column("ghi", "MJ/m²")),
    "日照時間(時間)": Column("sunshine", "h"),
    "最高気温(℃)": Column("temp_max", "°C"),
    "最低気温(℃)": Column("temp_min", "°C"),
    **dict.fromkeys(("平均気温(℃)", "気温(℃)"), Column("temp_air", "°C")),
    **dict.fromkeys(("平均雲量(10分比)", "雲量(10分比)"), Column("cloud", "tenths")),
    **dict.fromkeys(("平均湿度(％)", "相対湿度(％)"), Column("relative_humidity", "%")),
    **dict.fromkeys(("降水量の合計(mm)", "降水量(mm)"), Column("precipitation", "mm")),
    **dict.fromkeys(("平均風速(m/s)", "風速(m/s)"), Column("wind_speed", "m/s")),
    **dict.fromkeys(("平均蒸気圧(hPa)", "蒸気圧(hPa)"), Column("vapor_pressure", "hPa")),
    **dict.fromkeys(("平均現地気圧(hPa)", "現地気圧(hPa)"), Column("pressure", "hPa")),
}

PROVIDER = Provider(
    "JMA",
    with_names("年月日", "年月日時"),
    _COLUMNS,
    _header,
    words={"--": 0, "0+": 0, "10-": 10},
    stamp="end",
    mend=_mend,
    flags=_flags,
)
