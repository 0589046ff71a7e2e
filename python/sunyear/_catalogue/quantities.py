"""The table of quantities: each one's names, unit, range and kind. The build reads it for the kernels' checks."""

import math
from typing import Any, NamedTuple

from . import units
from .constants import SUNSHINE_IN_AN_HOUR

# A reading is taken at a moment, and an amount gathers over its row. A direction is a reading that goes round.
READING, AMOUNT, DIRECTION = "reading", "amount", "direction"


class Quantity(NamedTuple):
    name: str
    measure: units.Measure
    unit: str  # ours, in words
    low: float
    high: float
    kind: str = READING
    over_a_day: str = "mean"  # how a day's value follows from its hours'
    spelled: str = ""  # our unit as a file would state it, where the words will not do
    overshoot: float = 0  # how far past its range a sensor's offset, or a grid's packing, may put a sound value
    hints: tuple[tuple[float, str], ...] = ()  # the likely cause of a wrong value up to each bound
    # Its other names, without case or punctuation:
    headings: str = ""  # in tables
    looser: str = ""  # which serve only where no column has one of those
    in_grids: str = ""  # of ERA5, CMIP and E-OBS
    in_cf: str = ""  # CF's standard names

    def highest(self, hourly: bool) -> float:
        return SUNSHINE_IN_AN_HOUR if hourly and self.name == "sunshine" else self.high

    def rules_out(self, values: Any, hourly: bool = False) -> Any:
        return (values < self.low) | (values > self.highest(hourly))

    def admits(self, values: Any) -> Any:
        """A missing value is neither ruled out nor admitted."""
        return (values >= self.low) & (values <= self.high)

    def likely_cause(self, value: float) -> str:
        """Say why a value may be out of range, and what the range is."""
        cause = next((hint for bound, hint in self.hints if value <= bound), "a missing-value code, or another unit?")
        if math.isinf(value):
            cause = "use NaN for a missing value"
        elif value < self.low and value < 0:
            cause = "a missing-value code? use NaN"
        return f"{cause} (its range is {self.low:g} to {self.high:g} {self.unit})"


_HOT = ((130, "Fahrenheit, or tenths of a degree? give °C"), (340, "kelvin? subtract 273.15"))
_TOO_SUNNY = (
    (100, "per cent, tenths of an hour, or a month's total? give hours a day"),
    (450, "a month's total, tenths of an hour, or minutes? give hours a day"),
    (1440, "minutes? divide by 60"),
)
_CLOUD = (
    (8, "oktas? divide by 8"),
    (10, "tenths? divide by 10; okta 9 is overcast"),
    (100, "per cent? divide by 100"),
)
_TOTAL = ((560, "a mean in W/m²? multiply by 0.0864"), (5000, "J/cm²? divide by 100"), (50_000, "kJ/m² or Wh/m²?"))
_PRESSURE = ((115, "kPa? give Pa"), (1150, "hPa? multiply by 100"))

# fmt: off
# What the models read, in the order of sunyear.h.
_INPUTS = (
    Quantity(
        "sunshine", units.DURATION, "hours a day", 0, 25, AMOUNT, "sum", spelled="h", overshoot=0.05, hints=_TOO_SUNNY,
        headings="sunshine sun sunhours sunshinehours sunshineduration sunduration sunabs ssd sund tsun sunshinetime "
        "brightsunshine guneslenme guneslenmesuresi sonnenscheindauer sonnenschein zonneschijnduur "
        "heliofania",
        looser="insolacao insolacion ensoleillement hourssunshine hoursbrightsunshine solskenstid ss sol "
        "sunh sunhrs sunhour sunshinehrs ssh sdur horassol soleggiamento eliofania zonneschijn "
        "sonnenstunden lamanyapenyinaranmatahari",
        in_grids="ss sund",
        in_cf="duration_of_sunshine",
    ),
    Quantity(
        "temp_max", units.TEMPERATURE, "°C", -95, 65, READING, "max", hints=_HOT,
        headings="tempmax tmax tx maxtemp maxt maxtemperature temperaturemax maximumtemperature maxairtemperature "
        "tasmax t2mmax temperature2mmax maksimumsicaklik makssicaklik maxsicaklik enyukseksicaklik",
        looser="hitemp hightemp temphigh hightemperature maxtempair temperaturamaxima temperaturemaximale",
        in_grids="tasmax tx mx2t",
    ),
    Quantity(
        "temp_min", units.TEMPERATURE, "°C", -95, 65, READING, "min", hints=_HOT,
        headings="tempmin tmin tn mintemp mint mintemperature temperaturemin minimumtemperature minairtemperature "
        "tasmin t2mmin temperature2mmin minimumsicaklik minsicaklik endusuksicaklik",
        looser="lowtemp templow lowtemperature temperaturaminima temperatureminimale",
        in_grids="tasmin tn mn2t",
    ),
    Quantity(
        "temp_air", units.TEMPERATURE, "°C", -95, 65, hints=_HOT,
        headings="tempair temp t ta tair tmean tavg tas t2m temperature airtemp airtemperature meantemp "
        "temperature2m meantemperature drybulb drybulbtemperature tdry sicaklik ortalamasicaklik temperatur "
        "lufttemperatur",
        looser="temperatura tmed tmoy temperatuur drybulbtemp tempout outdoortemperature outsidetemperature tc "
        "tamb",
        in_grids="tas tg t2m",
        in_cf="air_temperature",
    ),
    Quantity(
        "cloud", units.COVER, "of the sky", 0, 1, spelled="fraction", overshoot=0.02, hints=_CLOUD,
        headings="cloud clouds cloudcover cloudiness cloudamount cloudfraction totalcloud totalcloudcover skycover "
        "tcc clt nub bulutluluk bedeckung bewolking",
        looser="nebulosidade nubosidad nebulosite bedeckungsgrad",
        in_grids="tcc clt",
        in_cf="cloud_area_fraction",
    ),
    Quantity(
        "relative_humidity", units.PER_CENT, "%", 0, 100, overshoot=5,
        hints=((110, "a sensor's overshoot? cap it at 100"),),
        headings="relativehumidity rh humidity relhum rel rhum hurs rh2m relativehumidity2m nem bagilnem nispinem "
        "luftfeuchte",
        looser="hum humid relhumidity humedadrelativa umidaderelativa humiditerelative relativefeuchte "
        "humedad umidade humidite luftfeuchtigkeit kelembapan",
        in_grids="hurs hu",
        in_cf="relative_humidity",
    ),
    Quantity(
        "wind_speed", units.SPEED, "m/s", 0, 90, overshoot=0.5, hints=((400, "km/h, or tenths of m/s? give m/s"),),
        headings="windspeed wind ws wspd ws10m windspeed10m ruzgar ruzgarhizi windgeschwindigkeit",
        looser="windspd windvelocity velmedia velocidadviento velocidadevento vitessevent windsnelheid kecepatanangin "
        "windvel",
        in_grids="sfcwind fg si10",
        in_cf="wind_speed",
    ),
    Quantity(
        "precipitation", units.RAIN, "mm", 0, 2000, AMOUNT, "sum", overshoot=0.1,
        headings="precipitation precip prcp rain rainfall precipitationsum yagis toplamyagis niederschlag",
        looser="precipitacion precipitacao precipitations neerslag chuva prec lluvia pluie pioggia curahhujan",
        in_grids="pr rr tp mtpr avgtprate",
        in_cf="precipitation_flux precipitation_amount lwe_thickness_of_precipitation_amount "
        "thickness_of_rainfall_amount",
    ),
    Quantity(
        "pressure", units.PRESSURE, "Pa", 30_000, 115_000, hints=_PRESSURE,
        headings="pressure pres stationpressure surfacepressure airpressure basinc luftdruck",
        looser="atmosphericpressure stnpress stationlevelpressure",
        in_grids="sp ps",
        in_cf="surface_air_pressure",
    ),
    Quantity(
        "vapor_pressure", units.PRESSURE, "Pa", 0, 9000,
        headings="vaporpressure vapourpressure vp vap vappres buharbasinci dampfdruck",
        in_cf="water_vapor_partial_pressure_in_air",
    ),
    Quantity(
        "daily_total", units.ENERGY, "MJ/m² a day", 0, 50, AMOUNT, spelled="MJ/m²", hints=_TOTAL, headings="dailytotal"
    ),
)
_SITE = (
    Quantity("latitude", units.ANGLE, "degrees", -90, 90),
    Quantity("longitude", units.ANGLE, "degrees", -180, 360),
    Quantity("elevation", units.HEIGHT, "metres", -500, 9000),
    Quantity("utc_offset", units.DURATION, "hours", -14, 14),
)
_OTHERS = (
    Quantity("wind_height", units.HEIGHT, "metres", 0.5, 100),
    Quantity(
        "ghi", units.ENERGY, "W/m²", 0, 2000, AMOUNT, overshoot=8, hints=((5000, "kJ/m² an hour? divide by 3.6"),),
        headings="ghi globalradiation solarradiation radiation irradiance irradiation globalhorizontalirradiance rs "
        "srad solrad glorad rad swrad rsds allskysfcswdwn shortwaveradiation shortwaveradiationsum strahl "
        "globalstrahlung radyasyon gunesradyasyonu kureselradyasyon gunesisinimi",
        looser="globalsolarradiation globalsolarexposure globalirradiance globalirradiation globalhorizontal radn "
        "globalhorizontalradiation globalhorizontalirradiation solarrad solarirradiance globalrad swin slrw "
        "radiacaoglobal radiacionglobal radiacionsolar rayonnementglobal globhor horizontalglobal "
        "horizontalglobalirradiation",
        in_grids="rsds ssrd qq msdwswrf avgsdswrf",
        in_cf="surface_downwelling_shortwave_flux surface_downwelling_shortwave_flux_in_air "
        "integral_wrt_time_of_surface_downwelling_shortwave_flux_in_air",
    ),
    Quantity(
        "dni", units.ENERGY, "W/m²", 0, 2000, AMOUNT, overshoot=8,
        headings="dni directnormalirradiance",
        looser="directnormal directnormalradiation directnormalirradiation",
    ),
    Quantity(
        "dhi", units.ENERGY, "W/m²", 0, 2000, AMOUNT, overshoot=8,
        headings="dhi diffuseradiation diffusehorizontalirradiance difrad",
        looser="diffusehorizontal diffusehorizontalradiation diffuseirradiance diffhor horizontaldiffuse "
        "horizontaldiffuseirradiation diffusehorizontalirradiation",
    ),
    Quantity(
        "infrared", units.ENERGY, "W/m²", 30, 700, AMOUNT,
        headings="infrared",
        looser="lwin downwellinglongwave horizontalinfraredradiation",
    ),
    Quantity(
        "temp_dew", units.TEMPERATURE, "°C", -95, 65, hints=_HOT,
        headings="tempdew tdew td dewpoint dewpointtemperature t2mdew dewpoint2m",
        looser="dew dewpt dwpt dewp dewpointtemp taupunkt",
        in_grids="d2m tdps",
        in_cf="dew_point_temperature",
    ),
    Quantity(
        "temp_wet", units.TEMPERATURE, "°C", -95, 65, hints=_HOT,
        headings="tempwet twet wetbulb wetbulbtemperature wetbulbtemp t2mwet wetbulbtemperature2m",
        looser="tw wetb twb tempwetbulb feuchttemperatur tempbulboumido",
        in_grids="twb",
        in_cf="wet_bulb_temperature",
    ),
    Quantity(
        "day_length", units.DURATION, "hours", 0, 24, spelled="h",
        headings="daylength dayl daylen daylight daylighthours daylightduration photoperiod tageslange",
    ),
    Quantity(
        "opaque_cloud", units.COVER, "of the sky", 0, 1, spelled="fraction",
        headings="opaquecloud",
        looser="opaqueskycover opaquecloudcover",
    ),
    Quantity(
        "wind_direction", units.BEARING, "degrees", 0, 360, DIRECTION, spelled="degree",
        headings="winddirection wd wdir winddir",
        looser="windrichtung",
    ),
    Quantity(
        "sea_level_pressure", units.PRESSURE, "Pa", 30_000, 115_000, hints=_PRESSURE,
        headings="sealevelpressure slp mslp",
        looser="pressuremsl mslpressure pressuresealevel",
    ),
    Quantity("snow_depth", units.DEPTH, "cm", 0, 998, headings="snowdepth", looser="snwd schneehohe"),
    *(Quantity(name, units.FRACTION, "as a flag", 0, 1, spelled="fraction") for name in ("raining", "snowing", "fog")),
    Quantity("precipitable_water", units.DEPTH, "cm", 0, 12),
    Quantity(
        "vapor_pressure_deficit", units.PRESSURE, "Pa", 0, 25_000, overshoot=50,
        headings="vaporpressuredeficit vapourpressuredeficit vpd vpdeficit saturationdeficit sattigungsdefizit",
        in_grids="vpd",
        in_cf="water_vapor_saturation_deficit_in_air water_vapor_saturation_deficit",
    ),
    Quantity(
        "specific_humidity", units.MASS_RATIO, "kg/kg", 0, 1, overshoot=1e-4,
        headings="specifichumidity huss qair",
        in_grids="huss",
        in_cf="specific_humidity",
    ),
    Quantity(
        "eastward_wind", units.SPEED, "m/s", -90, 90,
        headings="eastwardwind uwind u10 uas",
        in_grids="u10 uas",
        in_cf="eastward_wind",
    ),
    Quantity(
        "northward_wind", units.SPEED, "m/s", -90, 90,
        headings="northwardwind vwind v10 vas",
        in_grids="v10 vas",
        in_cf="northward_wind",
    ),
    Quantity("daily_diffuse", units.ENERGY, "MJ/m² a day", 0, 25, AMOUNT, spelled="MJ/m²", hints=_TOTAL),
    Quantity("albedo", units.FRACTION, "of the light", 0, 1),
    Quantity("tilt", units.ANGLE, "degrees", 0, 180),
    Quantity("azimuth", units.ANGLE, "degrees", 0, 360),
    Quantity("surface_tilt", units.ANGLE, "degrees", 0, 180),  # a tracker's, through time
    Quantity("surface_azimuth", units.ANGLE, "degrees", 0, 360),
    Quantity("horizon", units.ANGLE, "degrees", -90, 90),
    Quantity("sun_temperature", units.KELVIN, "K", 1000, 10_000),
    Quantity("start", units.DURATION, "hours", 0, 8784),
)
# fmt: on

QUANTITIES = {quantity.name: quantity for quantity in (*_INPUTS, *_SITE, *_OTHERS)}
INPUTS = {quantity.name: quantity for quantity in _INPUTS}
# What a year of weather may be made from, in the order of sunyear.h.
WEATHER_INPUTS = INPUTS | {
    name: QUANTITIES[name] for name in ("ghi", "temp_dew", "vapor_pressure_deficit", "daily_diffuse")
}
SITE_LIMITS = {quantity.name: (quantity.low, quantity.high) for quantity in _SITE}
GHI = QUANTITIES["ghi"]
AMOUNTS = tuple(name for name, quantity in QUANTITIES.items() if quantity.kind == AMOUNT)
TEMPERATURES = tuple(name for name, quantity in QUANTITIES.items() if quantity.measure is units.TEMPERATURE)
RADIATION = ("ghi", "dni", "dhi", "daily_total")
ANGLES = ("tilt", "azimuth")
