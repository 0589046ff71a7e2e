"""Preparing inputs, for stations and grids alike. Arrays have time as their last axis."""
