"""Reading and writing gridded files."""
