"""An FMI 2.0 co-simulation unit for a site and a model."""
