"""The simple models that bench/fitting/fit_defaults.py fitted. Their values are released, and never change."""

DEFAULTS: dict[str, tuple[str, dict[str, float]]] = {
    "three_term": (
        "three_term",
        {
            "a": 0.1495,
            "b": 0.3395,
            "c": 0.2453,
        },
    ),
    "combined": (
        "combined",
        {
            "constant": 0.1489,
            "root_sun": 0.3417,
            "sun": 0.2419,
            "root_range": 0.0007907,
        },
    ),
    "combined_rain": (
        "combined",
        {
            "constant": 0.1361,
            "root_range": 0.1341,
            "root_nights": -0.001518,
            "high_change": 0.006868,
            "wet": -0.0733,
            "rain": -0.03819,
        },
    ),
    "combined_humidity": (
        "combined",
        {
            "constant": -0.08869,
            "root_nights": 0.3367,
            "nights": -0.03993,
            "high_change": 0.0109,
            "humidity": 0.4474,
            "humidity_squared": -0.7748,
        },
    ),
    "supit_van_kappel": (
        "supit_van_kappel",
        {
            "a": 0.09147,
            "b": 0.3951,
            "c": -0.6775,
        },
    ),
    "combined_hourly": (
        "combined_hourly",
        {
            "constant": 0.4749,
            "root_height": 0.3229,
            "cover": -0.1792,
            "cover_fourth": -0.1134,
            "cover_height": -0.2392,
            "warming": 0.04487,
            "warming_3h": -0.008355,
            "warming_3h_cover": 0.02887,
            "humidity": 0.2233,
            "humidity_squared": -0.4473,
            "humidity_cover": 0.04655,
        },
    ),
    "combined_hourly_cloud": (
        "combined_hourly",
        {
            "constant": 0.415,
            "root_height": 0.4255,
            "cover": -0.09441,
            "cover_fourth": -0.263,
            "cover_height": -0.2391,
        },
    ),
    "angstrom_logarithmic": ("angstrom_logarithmic", {"a": 0.625, "b": 0.2653}),
    "angstrom_exponential": ("angstrom_exponential", {"a": -0.09967, "b": 0.3403}),
    "angstrom_power": ("angstrom_power", {"a": 0.695, "b": 0.3852}),
}
