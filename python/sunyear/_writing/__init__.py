"""Writing files for simulators and spreadsheets."""
