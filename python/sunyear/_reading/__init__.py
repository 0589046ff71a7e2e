"""Reading station files."""
