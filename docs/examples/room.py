"""A room with a window in each of its four walls, stepped every 10 minutes through a week of July.

Its blinds close when it would get too warm. To find that out, each hour is tried first, and rolled back if it fails.
"""

import math

import sunyear

MINUTES = 10
WALLS = {"north": 0, "east": 90, "south": 180, "west": 270}
WINDOW = 2 * 0.6  # m² in each wall, times the share of the sunlight that gets in
BLINDS = 0.25  # the share that passes closed blinds
LOSS = 120  # W/K to the outside
CAPACITY = 6e6  # J/K
TOO_WARM = 26  # °C


def weather_at(hour):
    """Stand in for the simulator's weather: warm afternoons, and cloud that comes and goes."""
    return {"temp_air": 18 - 5 * math.cos((hour - 3) * math.pi / 12), "cloud": 0.45 + 0.4 * math.sin(hour / 17)}


def run_hour(stepper, inside, let_in):
    """Return the room's temperature an hour later, and the Wh/m² that fell on each wall."""
    on_walls = 0
    weather = weather_at(stepper.hour)
    for _ in range(60 // MINUTES):
        stepper.step(**weather)
        light = stepper.tilted(90, list(WALLS.values())).total
        heat = let_in * WINDOW * light.sum() + LOSS * (weather["temp_air"] - inside)
        inside += heat * 60 * MINUTES / CAPACITY
        on_walls += light * MINUTES / 60
    return inside, on_walls


def simulate(site):
    """Return the room's temperature after each hour, the kWh/m² on each wall, and the hours with closed blinds."""
    stepper = sunyear.Stepper(site, 2019, minutes=MINUTES, start="2019-07-01")
    temperatures, energy, shaded = [20.0], 0, 0
    for _ in range(7 * 24):
        before = stepper.save()
        inside, on_walls = run_hour(stepper, temperatures[-1], 1)
        if inside > TOO_WARM and on_walls.any():
            stepper.restore(before)
            inside, on_walls = run_hour(stepper, temperatures[-1], BLINDS)
            shaded += 1
        temperatures.append(inside)
        energy += on_walls / 1000
    return temperatures[1:], dict(zip(WALLS, energy, strict=True)), shaded


if __name__ == "__main__":
    temperatures, energy, shaded = simulate(sunyear.Site(52.1, 5.18, utc_offset=1))
    print(f"The room reached {max(temperatures):.1f} °C, with its blinds closed for {shaded} hours.")
    for wall, total in energy.items():
        print(f"{wall}: {total:.1f} kWh/m²")
