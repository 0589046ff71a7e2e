"""How far to trust an estimate, from the errors at stations that were left out of the fit."""
