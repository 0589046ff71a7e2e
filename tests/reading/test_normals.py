"""Climate normals as people have them. All values are made up."""

import warnings

import numpy as np
import pytest
import sunyear
from sunyear._reading.ledger import UNEXPLAINED
from sunyear._reading.one_file import read_one
from sunyear._reading.request import Request

MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
SUN = [2, 3, 4, 5, 6, 7, 8, 7, 6, 4, 3, 1]  # a day
TOTALS = [62, 84, 124, 150, 186, 210, 248, 217, 180, 124, 90, 31]  # which add up to 1706
HIGH = [5, 7, 11, 15, 20, 24, 27, 26, 22, 16, 10, 6]
RECORD = [value + 9 for value in HIGH]


def line(*cells, mark=","):
    return mark.join(str(x) for cell in cells for x in (cell if isinstance(cell, list) else [cell])) + "\n"


@pytest.fixture
def read(tmp_path):
    def reading(text, name="a.csv", **options):
        (tmp_path / name).write_text(text, "utf-8")
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            station = sunyear.read(tmp_path / name, **options)
        if not options:
            assert UNEXPLAINED not in read_one(tmp_path / name, Request({}, (), *[None] * 9)).ledger.counts()
        return station

    return reading


@pytest.mark.parametrize("mark", [",", ";", "\t", " "])
@pytest.mark.parametrize("months", [MONTHS, list(range(1, 13))])
def test_a_row_for_each_quantity(read, mark, months):
    rows = [("Month", months, "Year"), ("Mean max temperature (C)", HIGH, 15.8), ("Sunshine (h)", TOTALS, 1706)]
    station = read("Latitude: 45.5\n" + "".join(line(*row, mark=mark) for row in rows))
    assert (station.step, station.typical, station.header["latitude"]) == ("monthly", True, 45.5)
    assert (station.data.temp_max.tolist(), station.data.sunshine.tolist()) == (HIGH, SUN)


def test_an_encyclopedias_table(read):
    def both(values):
        return [f"{x} ({1.8 * x + 32:.1f})" for x in values]

    data = read(
        line("Month", MONTHS, "Year")
        + line("Record high °C (°F)", both(RECORD), "36 (96.8)")
        + line("Mean maximum °C (°F)", both(RECORD), "36 (96.8)")
        + line("Mean daily maximum °C (°F)", both(HIGH), "15.8 (60.4)")
        + line("Average precipitation mm (inches)", [f"{x} (1.0)" for x in TOTALS], "1706 (12)")
        + line("Average precipitation days (≥ 1.0 mm)", SUN, 56)
        + line("Mean monthly sunshine hours", TOTALS, "")
        + line("Percentage possible sunshine", RECORD, 25)
    ).data
    assert (data.temp_max.tolist(), data.precipitation.tolist(), data.sunshine.tolist()) == (HIGH, SUN, SUN)


@pytest.mark.parametrize(
    ("record", "mean"),
    [
        ("En Yüksek Sıcaklık (°C)", "Ortalama En Yüksek Sıcaklık (°C)"),
        ("Max temperature (C)", "Mean max temperature (C)"),
        ("Highest temperature (C)", "Tmax"),
    ],
)
def test_a_months_record_is_not_its_mean_maximum(read, record, mean):
    assert read(line("", MONTHS) + line(record, RECORD) + line(mean, HIGH)).data.temp_max.tolist() == HIGH


def test_a_faulty_cell_is_named_by_its_own_line(read):
    with pytest.raises(Warning, match="line 3 has 'oops' under Sunshine"):
        read(line("", MONTHS) + line("Tmax", HIGH) + line("Sunshine", "oops", SUN[1:]))


def test_years_as_a_spreadsheet_may_write_them(read):
    data = read(line("Mean\xa0daily maximum (°C)", MONTHS) + line(2018.0, HIGH) + line(2019.0, HIGH)).data
    assert data.temp_max.tolist() == HIGH * 2


def test_units_in_a_column_and_months_from_july(read):
    text = line("Element", "Unit", MONTHS[6:] + MONTHS[:6]) + line(
        "Sunshine", "min", [60 * x for x in SUN[6:] + SUN[:6]]
    )
    assert read(text).data.sunshine.tolist() == pytest.approx(SUN)


YEARS = line(2018, TOTALS, 177, 1706) + line(2019, TOTALS, 177, 1706) + line("Mean", TOTALS, 177, 1706)


@pytest.mark.parametrize(
    ("top", "name"), [("Year", "Sunshine.csv"), ("Sunshine (h)", "a.csv"), ("Monthly sunshine at Here\nYear", "a.csv")]
)
def test_a_row_for_each_year(read, top, name):
    station = read(line(top, MONTHS, "SUM", "ANN") + YEARS, name)
    assert (station.typical, str(station.times[-1].date())) == (False, "2019-12-01")
    assert station.data.sunshine.tolist() == SUN * 2
    assert any("SUM, ANN" in note for note in station.notes)


def test_values_that_nothing_names_can_be_named(read):
    text = line("Year", MONTHS, "WIN", "ANN") + YEARS
    with pytest.raises(ValueError, match=r"months are columns.*sunshine=value:h/month"):
        read(text)
    assert read(text, columns={"sunshine": "value:h/month"}).data.sunshine.tolist() == SUN * 2


def test_tables_of_two_quantities_in_one_file(read):
    top = line("Year", MONTHS)
    data = read(f"Tmax\nUnit: F\n{top}{line(2018, [50] * 12)}\nRain (mm)\n{top}{line(2018, TOTALS)}").data
    assert (data.temp_max.tolist(), data.precipitation.tolist()) == (pytest.approx([10] * 12), SUN)


def test_a_row_for_each_station(read):
    text = line("Station", "Lat", "Lon", MONTHS) + line("A", 1, 2, RECORD) + line("B", 3, 4, HIGH)
    station = read(text, "tmax.csv", station="B")
    assert (station.data.temp_max.tolist(), station.header["latitude"]) == (HIGH, 3)


def days(february, padding=""):
    lengths = [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
    rows = (line(d, [m + d / 100 if d <= n else padding for m, n in enumerate(lengths, 1)]) for d in range(1, 32))
    return line("Day", MONTHS) + "".join(rows) + line("Total", TOTALS)


@pytest.mark.parametrize(
    ("text", "count", "typical"),
    [
        (days(28), 365, True),
        (days(29, "-"), 366, True),
        ("Year: 2020\n" + days(29, -99.9), 366, False),
        (f"Sunshine (h)\n2019\n{days(28)}\n2020\n{days(29)}", 731, False),
    ],
    ids=["common", "leap", "dated", "two years"],
)
def test_a_row_for_each_day(read, text, count, typical):
    station = read(text, "sunshine.csv")
    assert (station.step, len(station.data), station.typical) == ("daily", count, typical)
    np.testing.assert_allclose(station.data.sunshine, station.times.month + station.times.day / 100)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (line("Year", MONTHS) + line(2018, TOTALS), "months are columns.*unit.*unclear"),
        (line("Year", MONTHS[9:] + MONTHS[:9]) + line(2018, SUN), "do not run from January"),
        (line("Year", MONTHS) + line(2018, SUN) + line(2018, SUN[::-1]), "different values"),
        (line("Year", MONTHS, "ANN", mark=" ") + line(2018, SUN, mark=" "), "line 2 has 13 values under 14"),
        (line("Year", MONTHS) + line(2018, "2,5", SUN[1:]), "decimal commas"),
        ("Temperature: soil\n" + line("Year", MONTHS) + line(2018, SUN), "no weather was recognised"),
        (line("Hour", MONTHS) + line(1, SUN) + line(2, SUN), "hours of the day"),
        (line("", MONTHS) + line("Sunshine", SUN) + line("Sunshine", SUN[::-1]), "could each be"),
        (line("", MONTHS, "Year") + line("Tmax", RECORD, 36), "a month's extreme"),
        ("Month Tmax Tmin Rain\n" + "Jan 5 1 30\nFeb 6 40\nMar 7 2 50\n", "line 3 has 3 values"),
    ],
)
def test_what_is_ambiguous_is_refused(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text, "sunshine.csv")


def test_months_above_an_ordinary_table_are_remarks(read):
    text = line("", MONTHS) + line("Rain", TOTALS) + "\ndate,sunshine\n2019-06-01,3\n2019-06-02,4\n2019-06-03,5\n"
    assert read(text).data.sunshine.tolist() == [3, 4, 5]


@pytest.mark.parametrize("word", [13, "Annual", "Year"])
def test_a_thirteenth_month_is_the_year(read, word):
    rows = (line(y, m, x) for y in (2018, 2019) for m, x in zip([*range(1, 13), word], [*TOTALS, 1706], strict=True))
    station = read("year,month,sunshine (h)\n" + "".join(rows))
    assert station.data.sunshine.tolist() == SUN * 2
    assert "left out 2 lines for a whole year, from line 14" in station.notes


def test_codes_for_gaps_do_not_make_totals(read):
    with pytest.raises(ValueError, match="looks like monthly totals"):
        read("month,sunshine (h)\n" + "".join(line(m, 99 if m > 4 else m) for m in range(1, 13)))


def mgm(heading, values):
    rows = (line(17000, "YER", 2019, month, value, mark="|") for month, value in enumerate([*values, 99], 1))
    return f"Istasyon_No|Istasyon_Adi|YIL|AY|{heading}\n" + "".join(rows)


@pytest.mark.parametrize(
    ("heading", "values", "name", "expected"),
    [
        ("TOPLAM_GUNESLENME_SURESI", ["0.0", *TOTALS[1:]], "sunshine", [np.nan, *SUN[1:]]),
        ("GUNLUK_TOPLAM_GUNESLENME_SURESI_AYLIK_ORTALAMASI", SUN, "sunshine", SUN),
        ("TOPLAM_KURESEL_GUNES_RADYASYONU_kws", TOTALS, "ghi", [3.6 * x for x in SUN]),
        ("GUNLUK_TOPLAM_GLOBAL_GUNESLENME_SIDDETI_AYLIK_ORTALAMASI", [500] * 12, "ghi", [20.934] * 12),
        ("AYLIK_TOPLAM_YAGIS_mm", TOTALS, "precipitation", SUN),
        ("AYLIK_ORTALAMA_RUZGAR_HIZI", SUN, "wind_speed", SUN),
        ("ORTALAMA_SICAKLIK_C", HIGH, "temp_air", HIGH),
        ("ORTALAMA_MAKSIMUM_SICAKLIK_C", HIGH, "temp_max", HIGH),
    ],
)
def test_mgm(read, heading, values, name, expected):
    np.testing.assert_allclose(read(mgm(heading, values)).data[name], expected)


def test_mgms_monthly_maximum_is_a_record(read):
    with pytest.raises(ValueError, match="the month's extreme"):
        read(mgm("MAKSIMUM_SICAKLIK_C", RECORD))


PEN = '"Location 3","SOME, WHERE",120,20.50,"S.L.",-45.25," 01"\n' + "".join(
    "".join(f"{x:10.1f}" for x in (high, high - 8, 70, 172.8, sun, 15, 3)) + "\n"
    for high, sun in zip(HIGH, SUN, strict=True)
)


def test_climwat(read, tmp_path):
    station = read(PEN, "a.pen")
    assert dict(station.header) == {"latitude": -20.5, "longitude": -45.25, "elevation": 120}
    assert (station.name, station.typical, "ghi" in station.data) == ("SOME, WHERE", True, False)
    assert station.data.iloc[0][["temp_max", "temp_min", "wind_speed"]].tolist() == pytest.approx([5, -3, 2])
    rain = "".join(line(3, total, 20, mark="\t   ") for total in TOTALS)
    read('"SOME, WHERE",""," 4",0,0,0,0,0,0,0\n' + rain, "a.cli")
    data = sunyear.read([tmp_path / "a.pen", tmp_path / "a.cli"]).data
    assert data.sunshine.tolist() == data.precipitation.tolist() == SUN
    with pytest.raises(ValueError, match="this has 11"):
        read(PEN[:-71])


@pytest.mark.parametrize("mark", [";", "\t", " "])
@pytest.mark.parametrize(
    ("names", "unit"),
    [
        (["Month", "H_Gh", "H_Dh", "Ta", "FF"], "[kWh/m2]"),
        (["", "Gh", "Dh", "Ta", "FF"], "kWh/m²"),
        (["", "GlobHor", "DiffHor", "T_Amb", "WindVel"], "kWh/m²"),
        (["", "GlobHor", "DiffHor", "T_Amb", "WindVel"], "kWh/m².mth"),
    ],
)
def test_meteonorm_and_pvsyst(read, mark, names, unit):
    months = ([month, total, total / 2, high, 3] for month, total, high in zip(MONTHS, TOTALS, HIGH, strict=True))
    rows = [names, ["", unit, unit, "°C", "m/s"], *months, ["Year", 1706, 853, 15.8, 3]]
    data = read("".join(line(row, mark=mark) for row in rows)).data
    np.testing.assert_allclose(data[["ghi", "dhi"]], np.outer(SUN, [3.6, 1.8]))
    assert (data.temp_air.tolist(), data.wind_speed.tolist()) == (HIGH, [3] * 12)


def test_meteonorms_means_and_extremes(read):
    rows = (line(month, 100, high + 9, high) for month, high in zip(MONTHS, HIGH, strict=True))
    data = read("Month,G_Gh,Ta max,Ta dmax\n" + "".join(rows)).data
    assert (data.ghi.tolist(), data.temp_max.tolist()) == (pytest.approx([8.64] * 12), HIGH)


@pytest.mark.parametrize("mark", [";", " "])
def test_pvsysts_report_has_units_last(read, mark):
    rows = [
        ("", MONTHS, "Year"),
        ("Horizontal global", TOTALS, 1706, "kWh/m²"),
        ("Extraterrestrial", [2 * x for x in TOTALS], 3412, "kWh/m²"),
        ("Ambient Temp.", HIGH, 15.8, "°C"),
    ]
    data = read("".join(line(*row, mark=mark) for row in rows)).data
    assert (data.ghi.tolist(), data.temp_air.tolist()) == (pytest.approx([3.6 * x for x in SUN]), HIGH)


@pytest.mark.parametrize("months_are_rows", [True, False])
@pytest.mark.parametrize(
    ("heading", "name", "fahrenheit"),
    [
        ("Average high (°C)", "temp_max", False),
        ("Average low °C", "temp_min", False),
        ("Average high in ºF", "temp_max", True),
        ("High °F", "temp_max", True),
        ("Low [°F]", "temp_min", True),
        ("Mean daily min. (°C)", "temp_min", False),
        ("Daily mean °C", "temp_air", False),
    ],
)
def test_degrees_show_a_temperature(read, heading, name, fahrenheit, months_are_rows):
    values = [round(x * 1.8 + 32, 1) for x in HIGH] if fahrenheit else HIGH
    rows = [["Month", *MONTHS], [heading, *values], ["Sunshine (h/day)", *SUN]]
    station = read("".join(line(*row) for row in (zip(*rows, strict=True) if months_are_rows else rows)))
    np.testing.assert_allclose(station.data[name], HIGH, atol=1e-4)


def test_unknown_extremes_are_not_offered_as_the_mean(tmp_path):
    rows = [("Monat", MONTHS), ("Tagesmax. (°C)", HIGH), ("Tagesmin. (°C)", SUN), ("Sunshine (h/day)", SUN)]
    (tmp_path / "a.csv").write_text("".join(line(*row) for row in rows), "utf-8")
    with pytest.warns(sunyear.DataWarning):
        unusable = sunyear.read(tmp_path / "a.csv").unusable
    assert set(unusable) == {"temp_max", "temp_min"}
    assert "temp_min=Tagesmin." in unusable["temp_min"]
