"""What many years of a station say: its typical and extreme years, its design conditions, and another climate."""
