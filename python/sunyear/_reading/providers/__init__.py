"""The formats that are recognised by content. Each function describes a file, or returns None if it is not theirs."""

from ..description import Description
from ..file import Source
from ..request import Request
from . import (
    any_table,
    cabo,
    climwat,
    crop_models,
    dwd,
    ecad,
    eccc,
    epw,
    ghcn_daily,
    gsod,
    inmet,
    isd,
    jma,
    knmi,
    met_eireann,
    met_office,
    metar,
    metar_text,
    meteonorm,
    meteostat,
    mgm,
    nasa_power,
    nrel,
    open_meteo,
    pvgis,
    research,
)

# Those with the surest marks come first.
_PROVIDERS = (
    epw.describe,
    knmi.describe,
    dwd.describe,
    dwd.describe_reference_year,
    met_eireann.describe,
    jma.describe,
    cabo.describe,
    climwat.describe,
    isd.describe_full,
    isd.describe_csv,
    isd.describe_lite,
    metar.describe_ghcnh,
    metar.describe_lcd,
    metar.describe_iowa,
    metar_text.describe_lines,
    gsod.describe,
    ghcn_daily.describe_archive,
    ghcn_daily.describe_csv,
    crop_models.describe_dssat,
    crop_models.describe_apsim,
    crop_models.describe_pcse,
    open_meteo.describe,
    nasa_power.describe,
    ecad.describe,
    met_office.describe_monthly,
    met_office.describe_midas,
    eccc.describe,
    inmet.describe,
    nrel.describe_tmy3,
    nrel.describe_sam,
    pvgis.describe,
    research.describe_fluxnet,
    research.describe_daymet,
    meteostat.describe,
    mgm.describe,
    meteonorm.describe,
)


def describe(source: Source, request: Request) -> Description:
    for provider in _PROVIDERS:
        if description := provider(source, request):
            if any("sunyear" in line for line in source.folded[:10]):
                description.notes += ("sunyear wrote this file, so its radiation may be estimated, not measured",)
            return description
    return metar_text.in_table(any_table.describe(source, request), request)
