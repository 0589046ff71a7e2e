"""What the engine reports, by name. The build numbers each table in order, for src/engine/layout.pxd."""

from .quantities import INPUTS

# Why no plan could be made, and the words for it.
REFUSALS = {
    "PLANNED": "",
    "NO_MODEL_FITS": "no model works from {given}: give sunshine, temp_max and temp_min, cloud, or daily_total",
    "INPUTS_ABSENT": "{model} needs {absent} (given: {listed})",
    "TOTAL_IS_ESTIMATED": (
        "{model} estimates the day's total itself: drop it or daily_total, or give daily weather and monthly totals"
    ),
    "TOTAL_BY_THE_HOUR": "daily_total has a value for each hour: give one a day, or a mean day for each month",
    "NEEDS_HOURS": "{model} needs the sunshine of each hour: for days or months, name no model",
    "ONLY_THE_CEILING": (
        "the coefficients of {model} give more than the top of the atmosphere in any weather: are they per cent, or "
        "for another unit?"
    ),
    "GHI_NOT_BY_THE_HOUR": (
        "ghi must have a value for each hour: average shorter steps to hours, and give days or months as daily_total, "
        "in MJ/m² a day"
    ),
    "TEMPERATURE_ABSENT": (
        "temperature, humidity and infrared need temp_air, or temp_max and temp_min (given: {listed}): give them, or "
        "choose other fields, as in fields=['ghi', 'dni', 'dhi']"
    ),
    "ONE_EXTREME_ALONE": "one of the day's extremes is given without {absent}: give both, or temp_air alone",
    "DIFFUSE_BY_THE_HOUR": "daily_diffuse has a value for each hour: give one a day, or a mean day for each month",
    "NOT_LONG_TERM_MEANS": (
        "interannual takes long-term monthly means, but there are days or hours of {absent}: give twelve values of each"
    ),
    # Why no step was taken. src/python/stepper.pxi has the words.
    "NEEDS_WHOLE_YEAR": "",
    "NEEDS_WHOLE_DAY": "",
    "WEATHER_ABSENT": "",
    "TOMORROW_ABSENT": "",
    "SUNSHINE_CHANGED": "",
    "WEATHER_IMPOSSIBLE": "",
    "DOUBT_UNHEARD": "",
}

# Why weather is refused: first one value, then a series as a whole. The words depend on the value: see _faults.py.
REASONS = (
    "OUT_OF_RANGE",
    "PAST_DAY_LENGTH",
    "ABOVE_TEMP_MAX",
    "NOT_ABOVE_FREEZING",
    "ABOVE_ATMOSPHERE",
    "OUTSIDE_EXTREMES",
    "AT_SEA_LEVEL",
    "OTHER_UNIT",
    "BEYOND_SATURATION",
    "NO_SUCH_PLANE",
)

# What looks wrong, but may be meant. Each is a bit, so there are 32 at most. C programs see these numbers, so a new
# one goes last, and needs a sentence for them in src/c/statuses.pxi.
DOUBTS = {
    "ZONE_FAR_FROM_LONGITUDE": (
        "utc_offset {utc_offset:+g} is hours from the solar time of longitude {longitude:g}°, so noon will not be at "
        "midday: check both signs (east is positive)"
    ),
    "FAR_FROM_REGION": "{model} was made for {region}, which is far from this site: name no model, or fit one",
    "SUNSHINE_AS_FRACTION": (
        "sunshine is never above 1: a daily model takes hours a day, not a fraction of the day or one hour's sunshine"
    ),
    "TOTALS_IN_KWH": "daily_total is very low for so long: kWh/m²? multiply by 3.6",
    "CLOCK_LATE": "ghi runs later than the sun: a time must be the start of its hour or step, in standard time",
    "CLOCK_EARLY": "ghi runs earlier than the sun: check utc_offset and the times' zone",
    "NOTHING_KNOWN": "no daylight has a value, since the weather is missing in every day or hour of it",
    "CHANGED_WITHIN_DAY": "",  # the stepper names the input that changed
    "SITE_IN_RADIANS": "the site's latitude and longitude look like radians: give degrees",
    "NO_DAILY_RANGE": (
        "the temperature has almost no daily range, so every day will seem overcast: give each day's true extremes, "
        "or hourly readings, not means"
    ),
    "FAHRENHEIT": (
        "the temperature is far too high for its season at this latitude: °F? give °C, and check the latitude's sign"
    ),
    "AIR_WITHOUT_VAPOR": (
        "relative_humidity or vapor_pressure is 0 in some rows, and no air is that dry: give NaN where it is missing"
    ),
    "RAIN_IN_OTHER_UNIT": (
        "precipitation is hardly ever more than a trace: metres, a flux, inches or an hour's mean? give mm in each row"
    ),
    "ALWAYS_WET": (
        "precipitation is the same for weeks and never 0, which makes every day a wet one: give each day's own, or none"
    ),
    "RAIN_COUNTS_UP": (
        "precipitation looks like a running total, which would be summed many times over: give each hour's own"
    ),
    "LIGHT_IN_OTHER_UNIT": "ghi is never above a few W/m²: kW/m² or MJ/m²? give the mean in W/m²",
    "PARTS_DO_NOT_ADD_UP": (
        "dni and dhi do not add up to ghi: is dni the beam on the horizontal, or on another clock? leave it out"
    ),
    "ANGLES_IN_RADIANS": "tilt and azimuth look like radians: give degrees",
    **{
        f"STUCK_{name.upper()}": (
            f"{name} keeps one value for weeks: give NaN where a sensor was stuck, or a gap was filled"
        )
        for name in INPUTS
    },
    "DIFFUSE_OUT_OF_REACH": (
        "daily_diffuse could not be kept, or is far too low for so much cloud: kWh/m², or a fraction? give MJ/m² a "
        "day, and no more than the global radiation"
    ),
    "SEASONS_REVERSED": (
        "the summer is colder than the winter: check the latitude's sign, and that the months start in January"
    ),
    "RAIN_BY_THE_MONTH": (
        "precipitation comes to over 9 metres a year: monthly totals? give each month's mean in mm a day"
    ),
}
