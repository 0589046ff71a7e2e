"""A station's year: its radiation, its gaps and the rest of its weather."""
