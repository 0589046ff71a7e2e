"""Recognising a column, and its unit, from its heading."""

import re
import unicodedata
from typing import NamedTuple

TIME_PARTS = ("date", "time", "year", "month", "day", "hour", "minute", "day_of_year")

_ALIASES = {
    "date": "date dates datum tarih fecha data yyyymmdd localdate obsdate",
    "time": "time times datetime timestamp zaman zeit uhrzeit localtime validtime tarihsaat periodstart",
    "year": "year yr yyyy yil jahr jaar annee ano",
    "month": "month mo mon ay monat maand mois mes",
    "day": "day dy gun tag dag jour dia",
    "hour": "hour hr hh saat stunde uur heure hora",
    "minute": "minute dakika",
    "day_of_year": "doy dayofyear julianday jday yday",
    "sunshine": "sunshine sun sunhours sunshinehours sunshineduration sunduration sunabs ssd sund tsun sunshinetime "
    "brightsunshine guneslenme guneslenmesuresi sonnenscheindauer sonnenschein zonneschijnduur heliofania",
    "temp_max": "tempmax tmax tx maxtemp maxt maxtemperature temperaturemax maximumtemperature maxairtemperature "
    "tasmax t2mmax temperature2mmax maksimumsicaklik makssicaklik maxsicaklik enyukseksicaklik",
    "temp_min": "tempmin tmin tn mintemp mint mintemperature temperaturemin minimumtemperature minairtemperature "
    "tasmin t2mmin temperature2mmin minimumsicaklik minsicaklik endusuksicaklik",
    "temp_air": "tempair temp t ta tair tmean tavg tas t2m temperature airtemp airtemperature meantemp temperature2m "
    "meantemperature drybulb drybulbtemperature tdry sicaklik ortalamasicaklik temperatur lufttemperatur",
    "temp_dew": "tempdew tdew td dewpoint dewpointtemperature t2mdew dewpoint2m",
    "cloud": "cloud clouds cloudcover cloudiness cloudamount cloudfraction totalcloud totalcloudcover skycover tcc clt "
    "nub bulutluluk bedeckung bewolking",
    "relative_humidity": "relativehumidity rh humidity relhum rel rhum hurs rh2m relativehumidity2m nem bagilnem "
    "nispinem luftfeuchte",
    "wind_speed": "windspeed wind ws wspd ws10m windspeed10m ruzgar ruzgarhizi windgeschwindigkeit",
    "wind_direction": "winddirection wd wdir winddir",
    "precipitation": "precipitation precip prcp rain rainfall precipitationsum yagis toplamyagis niederschlag",
    "pressure": "pressure pres stationpressure surfacepressure airpressure basinc luftdruck",
    "sea_level_pressure": "sealevelpressure slp mslp",
    "vapor_pressure": "vaporpressure vapourpressure vp vap vappres buharbasinci dampfdruck",
    "ghi": "ghi globalradiation solarradiation radiation irradiance irradiation globalhorizontalirradiance rs srad "
    "solrad glorad rad swrad rsds allskysfcswdwn shortwaveradiation shortwaveradiationsum strahl globalstrahlung "
    "radyasyon gunesradyasyonu kureselradyasyon gunesisinimi",
    "daily_total": "dailytotal",
    "dni": "dni directnormalirradiance",
    "dhi": "dhi diffuseradiation diffusehorizontalirradiance difrad",
}
_MEANING = {alias: name for name, aliases in _ALIASES.items() for alias in aliases.split()}


class Heading(NamedTuple):
    name: str | None
    unit: str | None = None
    guessed_unit: bool = False  # a suffix, as in "tmax_c", which may be no unit at all


def fold(text: str) -> str:
    """Drop case, accents and punctuation."""
    plain = unicodedata.normalize("NFKD", text.replace("ı", "i")).casefold()
    return "".join(character for character in plain if character.isalnum())


def without_unit(heading: str) -> tuple[str, str | None]:
    bracket = re.fullmatch(r"([^(\[]+)[(\[](.*)[)\]]", heading.strip())
    if bracket:
        return bracket[1], bracket[2].strip()
    return (heading.strip()[:-1], "%") if heading.strip().endswith("%") else (heading, None)


def recognise(heading: str) -> Heading:
    bare, unit = without_unit(heading[:200])
    if fold(bare) in _MEANING:
        return Heading(_MEANING[fold(bare)], unit)
    for cut in reversed([match.start() for match in re.finditer(r"[_ ,]", bare)][:6]):
        if unit is None and fold(bare[:cut]) in _MEANING:
            return Heading(_MEANING[fold(bare[:cut])], bare[cut + 1 :].strip(), True)
    return Heading(None)
