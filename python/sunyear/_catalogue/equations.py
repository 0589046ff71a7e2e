"""The equations. Each has a kernel in src/equations and a twin in `reference`, under its name."""

from collections.abc import Mapping
from typing import NamedTuple

from .constants import Step
from .monthly_weights import MONTHLY_NETWORKS
from .worldwide_weights import NETWORKS


class Equation(NamedTuple):
    name: str
    formula: str
    coefficients: tuple[str, ...]
    inputs: tuple[str, ...]
    step: Step = Step.DAY
    optional: tuple[str, ...] = ()
    linear: bool = True  # in the coefficients that a fit frees
    held: tuple[str, ...] = ()  # coefficients that one site's data cannot tell from the others
    back: int = 0  # rows that it reads before its own
    ahead: int = 0  # and after
    terms: Mapping[str, tuple[str, ...]] = {}  # for a sum of optional terms, the inputs of each
    constants: tuple[float, ...] = ()  # numbers that no fit changes; the kernel has them as CONSTANTS_<name>
    anchors: str = ""  # the hourly equation whose level this one takes from a daily network


_S, _T, _R = ("sunshine",), ("temp_max", "temp_min"), ("precipitation",)
_C, _A, _H, _V, _W = ("cloud",), ("temp_air",), ("relative_humidity",), ("vapor_pressure",), ("wind_speed",)

_DAILY_TERMS = {
    "constant": (),
    "top": (),
    "season": (),
    "root_sun": _S,
    "sun": _S,
    "sun_squared": _S,
    "sun_top": _S,
    "root_range": _T,
    "root_nights": _T,
    "nights": _T,
    "nights_three_halves": _T,
    "high": _T,
    "high_change": _T,
    "low_change": _T,
    "sun_root_range": _S + _T,
    "wet": _R,
    "rain": _R,
    "rain_root_sun": _R + _S,
    "rain_root_range": _R + _T,
    "humidity": _H,
    "humidity_squared": _H,
    "vapor": _V,
    "vapor_squared": _V,
    "cover": _C,
    "cover_squared": _C,
    "wind": _W,
}
_HOURLY_TERMS = {
    "constant": (),
    "height": (),
    "root_height": (),
    "afternoon": (),
    "cover": _C,
    "cover_squared": _C,
    "cover_fourth": _C,
    "cover_height": _C,
    "cover_change": _C,
    "warming": _A,
    "unsteadiness": _A,
    "warming_3h": _A,
    "temp": _A,
    "warming_3h_cover": _A + _C,
    "temp_cover": _A + _C,
    "humidity": _H,
    "humidity_squared": _H,
    "humidity_cover": _H + _C,
    "wind": _W,
}
_CLOUD_HOURLY_TERMS = {
    **dict.fromkeys(("constant", "height"), ()),
    **dict.fromkeys(("cover", "cover_squared", "cover_fourth", "cover_change", "lasting_cover"), _C),
    "warming": _A + _C,
    "warming_3h": _A + _C,
    "dryness": _H + _C,
    "dry_warming": _A + _H + _C,
    "aridity": _H + _C,
}
_ANCHOR_TERMS = {"anchor_weeks": _A + _C, "anchor_day": _A + _C}
_SUNSHINE_HOURLY_TERMS = {
    **dict.fromkeys(("constant", "height"), ()),
    **dict.fromkeys(("sun", "sun_height", "sun_lasting", "dull", "sunless", "dull_after_sun"), _S),
    "warming": _A + _S,
    "warming_3h": _A + _S,
    "dryness": _H + _S,
    "aridity": _H + _S,
}
_THROUGH_AIR = "G/G₀ = (sin h + 0.08 p²)/(sin h + 0.28 p²) times a weighted sum of terms; p = P/P₀ at the site"
_MONTHLY_CORRECTION_TERMS = dict.fromkeys(("constant", "network", "top", "root_range"), ())
_CORRECTION_TERMS = {**_MONTHLY_CORRECTION_TERMS, "cover_squared": _C}


def _worldwide(name: str, inputs: tuple[str, ...]) -> Equation:
    return Equation(
        name,
        "H/H₀ = (0.75 + 0.00002 z)(constant + network N + top H₀/40 + root_range √ΔT + cover_squared C²); "
        "N is a network's estimate of the day's share of a clear sky",
        tuple(_CORRECTION_TERMS),
        inputs,
        back=28,
        ahead=1,
        terms=_CORRECTION_TERMS,
        constants=tuple(weight for row in NETWORKS[name].values() for weight in row),
    )


def _worldwide_monthly(name: str, inputs: tuple[str, ...]) -> Equation:
    return Equation(
        name,
        "H/H₀ = (0.75 + 0.00002 z)(constant + network N + top H₀/40 + root_range √ΔT); "
        "N is a network's estimate of the month's share of a clear sky",
        tuple(_MONTHLY_CORRECTION_TERMS),
        inputs,
        Step.MONTH,
        terms=_MONTHLY_CORRECTION_TERMS,
        constants=tuple(weight for row in MONTHLY_NETWORKS[name].values() for weight in row),
    )


EQUATIONS = {
    equation.name: equation
    for equation in (
        Equation("angstrom", "H/H₀ = a + b s", ("a", "b"), _S),
        Equation("angstrom_quadratic", "H/H₀ = a + b s + c s²", ("a", "b", "c"), _S),
        Equation("angstrom_cubic", "H/H₀ = a + b s + c s² + d s³", ("a", "b", "c", "d"), _S),
        Equation("three_term", "H/H₀ = a + b √s + c s", ("a", "b", "c"), _S),
        Equation(
            "kilic_ozturk",
            "H/H₀ = a0 + a1 z + a2 cos(φ − δ) + (b0 + b1 cos(φ − δ)) s",
            ("a0", "a1", "a2", "b0", "b1"),
            _S,
            held=("a1",),
        ),
        Equation(
            "sivkov",
            "cal/cm² a month = a (the month's sunshine hours)^b + c (sin h at noon on the 15th)^d",
            ("a", "b", "c", "d"),
            _S,
            Step.MONTH,
            held=("b", "d"),
        ),
        Equation("bulut_buyukalaca", "H = a + (b − a) abs(sin(π(n + 5)/365))^1.5", ("a", "b"), ()),
        Equation("known_total", "H = the daily total given", (), ("daily_total",)),
        Equation("hargreaves", "H = k H₀ √ΔT", ("k",), _T),
        Equation("hargreaves_intercept", "H = a H₀ √ΔT + b", ("a", "b"), _T),
        Equation("pandey_katiyar", "H/H₀ = a1 + a2 r + a3 r², r = Tmax/Tmin in °C", ("a1", "a2", "a3"), _T),
        Equation("bristow_campbell", "H/H₀ = tau (1 − exp(−b ΔT′^c))", ("tau", "b", "c"), _T, linear=False, ahead=1),
        Equation("supit_van_kappel", "H = H₀ (a √ΔT + b √(1 − C)) + c", ("a", "b", "c"), _T + _C),
        Equation(
            "thornton_running",
            "H/H₀ = (the H₀-weighted mean of tau^(air mass P/P₀) − alpha e) (1 − 0.9 exp(−B ΔT^1.5)), times wet on "
            "wet days; B = b0 + b1 exp(−b2 · the last 30 days' mean ΔT)",
            ("tau", "alpha", "b0", "b1", "b2", "wet"),
            _T + _R,
            optional=("pressure", "vapor_pressure"),
            linear=False,
            held=("alpha", "b2"),
            back=29,
        ),
        Equation(
            "combined",
            "H/H₀ = a weighted sum of terms",
            tuple(_DAILY_TERMS),
            (),
            back=1,
            ahead=1,
            terms=_DAILY_TERMS,
        ),
        Equation(
            "zhang_huang",
            "G = (1355 sin h (c0 + c1 C + c2 C² + c3 (T − T three hours earlier) + c4 RH + c5 V) + d)/k",
            ("c0", "c1", "c2", "c3", "c4", "c5", "d", "k"),
            _A + _C + _H + _W,
            Step.HOUR,
            held=("k",),
            back=3,
        ),
        Equation("kasten_czeplak", "G = (a sin h − b)(1 − c C^d)", ("a", "b", "c", "d"), _C, Step.HOUR, linear=False),
        Equation(
            "mechlouch",
            "G = (k1 C + k2 below C = 0.5, else k3 C + k4)(n1 sin(360°(284 + n)/365) + n2) A(t); "
            "A(t) = t⁴ − 47.958 t³ + 795.68 t² − 5291 t + 12158 from 6 to 18 h solar time",
            ("k1", "k2", "k3", "k4", "n1", "n2"),
            _C,
            Step.HOUR,
            linear=False,
            held=("n2",),
        ),
        Equation(
            "combined_hourly",
            "G/G₀ = a weighted sum of terms",
            tuple(_HOURLY_TERMS),
            (),
            Step.HOUR,
            back=3,
            terms=_HOURLY_TERMS,
        ),
        _worldwide("worldwide", _T),
        _worldwide("worldwide_rain", _T + _R),
        _worldwide("worldwide_humidity", _T + _H),
        _worldwide("worldwide_rain_humidity", _T + _R + _H),
        *(
            Equation(name, _THROUGH_AIR, tuple(terms), inputs, Step.HOUR, back=3, terms=terms)
            for name, inputs, terms in (
                ("cloud_hourly", _C, _CLOUD_HOURLY_TERMS),
                ("sunshine_hourly", _S, _SUNSHINE_HOURLY_TERMS),
            )
        ),
        Equation(
            "anchored_hourly",
            "cloud_hourly, with each day's total H moved to H′ + anchor_day (D − H′); H′ = H (ΣD/ΣH)^anchor_weeks over "
            "the last 56 days; D is the worldwide daily estimate from the same hours' temperature and humidity",
            (*_CLOUD_HOURLY_TERMS, *_ANCHOR_TERMS),
            _C,
            Step.HOUR,
            held=tuple(_ANCHOR_TERMS),
            back=3,
            terms=_CLOUD_HOURLY_TERMS | _ANCHOR_TERMS,
            anchors="cloud_hourly",
        ),
        _worldwide_monthly("worldwide_monthly", _T),
        _worldwide_monthly("worldwide_monthly_rain", _T + _R),
        _worldwide_monthly("worldwide_monthly_humidity", _T + _H),
        _worldwide_monthly("worldwide_monthly_rain_humidity", _T + _R + _H),
        Equation("angstrom_logarithmic", "H/H₀ = a + b log₁₀ s, with s at least 0.01", ("a", "b"), _S),
        Equation("angstrom_exponential", "H/H₀ = a + b exp(s)", ("a", "b"), _S),
        Equation("angstrom_power", "H/H₀ = a s^b, with s at least 0.01", ("a", "b"), _S, linear=False),
    )
}


class Method(NamedTuple):
    """A catalogue entry that turns radiation into something else, and has no coefficients to fit."""

    name: str
    formula: str
    source: str


SPLITS = {
    method.name: method
    for method in (
        Method("erbs", "the diffuse fraction, piecewise in clearness", "Erbs, Klein and Duffie 1982"),
        Method("disc", "the beam's transmittance, from clearness and air mass", "Maxwell 1987"),
        Method(
            "brl",
            "the diffuse fraction, logistic in clearness, solar time, altitude, daily clearness and persistence; "
            "the beam is held to DISC's clearest sky",
            "Ridley, Boland and Lauret 2010",
        ),
    )
}
DEFAULT_SPLIT = "brl"

EXERGIES = {
    method.name: method
    for method in (
        Method("petela", "ψ = 1 − 4x/3 + x⁴/3, x = T air / T sun", "Petela 1964"),
        Method("spanner", "ψ = 1 − 4x/3", "Spanner 1964"),
        Method("jeter", "ψ = 1 − x", "Jeter 1981"),
    )
}
