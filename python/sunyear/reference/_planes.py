"""Transposition: the irradiance in the plane of array, over one step."""

from bisect import bisect_right
from math import acos, cos, inf, isnan, nan, radians, sin

from ._minutes import Moment

# Perez, Ineichen, Seals, Michalsky and Stewart 1990: the clearness bins' edges (table 1), and F11 to F23 (table 6).
_BIN_EDGES = (1.065, 1.23, 1.5, 1.95, 2.8, 4.5, 6.2)
_BINS = (
    (-0.008, 0.588, -0.062, -0.060, 0.072, -0.022),
    (0.130, 0.683, -0.151, -0.019, 0.066, -0.029),
    (0.330, 0.487, -0.221, 0.055, -0.064, -0.026),
    (0.568, 0.187, -0.295, 0.109, -0.152, -0.014),
    (0.873, -0.392, -0.362, 0.226, -0.462, 0.001),
    (1.132, -1.237, -0.412, 0.288, -0.823, 0.056),
    (1.060, -1.600, -0.359, 0.264, -1.127, 0.131),
    (0.678, -0.327, -0.250, 0.156, -1.377, 0.251),
)


# Each sky gives the circumsolar light facing the sun, and the horizon's on a wall.
def isotropic(sun: Moment, normal: float, dni: float, dhi: float) -> tuple[float, float]:
    """The sky gives DHI (1 + cos β)/2 at a tilt β, and is as bright everywhere. Duffie and Beckman (2006)."""
    return 0, 0


def haydavies(sun: Moment, normal: float, dni: float, dhi: float) -> tuple[float, float]:
    """The sky gives DHI (A cos θ/cos z + (1 − A)(1 + cos β)/2). Hay and Davies (1980).

    θ is the angle of incidence, and the anisotropy index A is DNI over the extraterrestrial normal irradiance.
    """
    anisotropy = dni / sun.lit / normal
    return dhi * anisotropy / max(sun.up, cos(radians(89))), 0


def perez(sun: Moment, normal: float, dni: float, dhi: float) -> tuple[float, float]:
    """The sky gives DHI ((1 − F1)(1 + cos β)/2 + F1 cos θ/cos z + F2 sin β). Perez et al. (1990).

    F1 and F2 are linear in the sky's brightness Δ and in z, with coefficients for each bin of its clearness ε.
    The air mass in Δ is that of Young (1994).
    """
    if isnan(dni + dhi):
        return nan, nan
    u, z = sun.up, acos(min(sun.up, 1))
    young_mass = (1.002432 * u**2 + 0.148386 * u + 0.0096467) / (u**3 + 0.149864 * u**2 + 0.0102963 * u + 0.000303978)
    brightness = min(dhi / sun.lit * young_mass / normal, 1)
    clearness = ((dhi + dni) / dhi + 1.041 * z**3) / (1 + 1.041 * z**3) if dhi else inf
    f11, f12, f13, f21, f22, f23 = _BINS[bisect_right(_BIN_EDGES, clearness)]
    f1, f2 = max(f11 + f12 * brightness + f13 * z, 0), f21 + f22 * brightness + f23 * z
    return dhi * f1 / max(u, cos(radians(85))), dhi * f2


SKIES = {"perez": perez, "haydavies": haydavies, "isotropic": isotropic}


def from_dni(sun: Moment, ghi: float, dni: float) -> tuple[float, float]:
    return dni, max(ghi - dni * sun.up, 0) if sun.lit else ghi


def from_dhi(sun: Moment, ghi: float, dhi: float) -> tuple[float, float]:
    if sun.top == 0:
        return 0, ghi
    beam = min(max(ghi - dhi, 0), min(5 * sun.up, 1) * sun.top)
    return beam / sun.up, ghi - beam


def on_plane(
    method: str,
    sun: Moment,
    normal: float,
    ghi: float,
    dni: float,
    dhi: float,
    albedo: float,
    tilt: float,
    azimuth: float,
    seen: tuple[float, float, float],
    hidden: tuple[float, float],
) -> tuple[float, float]:
    """Return the direct light, DNI cos θ, and the diffuse: the sky's, and the ground's GHI ρ (1 − cos β)/2.

    Angles are radians. `seen` and `hidden` are as a Skyline gives them.
    """
    if isnan(tilt + azimuth):
        return nan, nan
    sky_view, band_view = max((1 + cos(tilt)) / 2 - hidden[0], 0), max(sin(tilt) - hidden[1], 0)
    ground = ghi * albedo * (1 - cos(tilt)) / 2
    if not sun.lit:
        return 0, sum(x for x in (dhi * sky_view, ground) if not isnan(x))
    facing = max(sin(tilt) * (seen[0] * sin(azimuth) + seen[1] * cos(azimuth)) + cos(tilt) * seen[2], 0)
    circumsolar, horizon = SKIES[method](sun, normal, dni, dhi)
    circumsolar = min(circumsolar, max(normal * sun.lit - dni, 0))
    sky = (dhi - circumsolar * sun.up) * sky_view + circumsolar * facing + horizon * band_view
    return dni * facing, max(sky, 0) + ground


def stowed(sun: Moment, per_hour: int, tilt: float, azimuth: float) -> tuple[float, float]:
    """A tracker without angles lies flat, if the sun is under a degree high at some time in the step."""
    return (0, 0) if tilt == 0 or (isnan(tilt + azimuth) and sun.up < radians(7.5 / per_hour + 1)) else (tilt, azimuth)
