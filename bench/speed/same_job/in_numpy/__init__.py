"""Whole arrays at a time."""
