"""The formats that are recognised by content."""

from . import cabo, dwd, epw, jma, knmi, met_eireann
from .description import Column, Header, Provider

PROVIDERS = tuple(module.PROVIDER for module in (epw, knmi, dwd, met_eireann, jma, cabo))

# Any other table describes no columns, so they are recognised by their names.
ANY_TABLE = Provider("table", lambda lines: None, {}, lambda table, source: Header({}))

__all__ = ["ANY_TABLE", "PROVIDERS", "Column", "Header", "Provider"]
