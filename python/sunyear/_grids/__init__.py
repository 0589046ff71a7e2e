"""Gridded weather in NetCDF or Zarr, to gridded radiation. `job` ties the other modules together."""
