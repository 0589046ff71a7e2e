"""A year's yield of a 5 kW roof in De Bilt, from twelve monthly means of sunshine, through pvlib."""

import sunyear
from pvlib.location import Location
from pvlib.modelchain import ModelChain
from pvlib.pvsystem import PVSystem

site = sunyear.Site(52.1, 5.18, utc_offset=1)
sunshine = [2.1, 3.2, 4.5, 6.3, 7.0, 6.9, 6.9, 6.3, 5.1, 3.8, 2.2, 1.8]  # hours a day
temp_air = [4, 4, 7, 10, 13, 16, 18, 18, 15, 11, 7, 4]

# The seed scatters clear and dull days around the monthly means. A tilted plane gains most on the clear ones.
ghi = sunyear.hourly_ghi(site, 2019, sunshine=sunshine, seed=1)
weather = sunyear.to_pvlib(site, 2019, ghi, temp_air=temp_air, wind_speed=3)

roof = PVSystem(
    surface_tilt=35,
    surface_azimuth=180,
    albedo=0.2,
    module_parameters={"pdc0": 5000, "gamma_pdc": -0.004},
    inverter_parameters={"pdc0": 5000},
    module_type="glass_polymer",
    racking_model="open_rack",
)
chain = ModelChain.with_pvwatts(roof, Location(site.latitude, site.longitude), transposition_model="perez")
chain.run_model(weather)
kwh = chain.results.ac.sum() / 1000  # each row is one hour
print(f"{kwh:.0f} kWh a year")
