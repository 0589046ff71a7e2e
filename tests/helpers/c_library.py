"""The C library through ctypes, for tests that compare it with Python."""

import ctypes
from contextlib import contextmanager
from ctypes import c_char_p, c_double, c_int, c_size_t, c_ulonglong, c_void_p

import numpy as np
import sunyear
from sunyear._catalogue import FIELDS, INPUTS, WEATHER_INPUTS

library = ctypes.CDLL(sunyear.get_library())
library.sunyear_prepare.argtypes = [c_void_p, *[c_double] * 4, c_int, c_char_p, c_void_p, c_size_t, c_char_p, c_double]
library.sunyear_year.argtypes = [c_void_p, c_void_p, c_size_t, c_void_p, c_size_t]
library.sunyear_hour.argtypes = [c_void_p, c_int, c_void_p, c_size_t, c_size_t, c_void_p]
library.sunyear_review.argtypes = [c_void_p, c_void_p, c_size_t, c_void_p]
library.sunyear_weather.argtypes = [
    *[c_void_p] * 3,
    c_size_t,
    c_int,
    *[c_ulonglong] * 2,
    c_void_p,
    *[c_size_t] * 2,
    c_void_p,
]
library.sunyear_free.argtypes = [c_void_p]
library.sunyear_message.restype = c_char_p


def check(status):
    if status:
        raise ValueError(library.sunyear_message(status).decode())


@contextmanager
def prepared(site, year, model):
    plan, place = c_void_p(), (site.latitude, site.longitude, site.elevation, site.utc_offset)
    own = isinstance(model, sunyear.Model)
    name, vector = (model.equation, np.array(model.vector)) if own else (model or "auto", None)
    coefficients = (vector.ctypes.data, len(vector)) if own else (None, 0)
    check(library.sunyear_prepare(ctypes.byref(plan), *place, year, name.encode(), *coefficients, None, 0))
    try:
        yield plan
    finally:
        library.sunyear_free(plan)


def pointers(weather):
    rows = max(map(len, weather.values()), default=0)
    return (c_void_p * len(INPUTS))(*(weather[x].ctypes.data if x in weather else None for x in INPUTS)), rows


def hourly_ghi(site, year, model, **weather):
    ghi = np.empty(sunyear.sun_hours(site, year).cos_zenith.size)
    with prepared(site, year, model) as plan:
        check(library.sunyear_year(plan, *pointers(weather), ghi.ctypes.data, len(ghi)))
    return ghi


def hourly_weather(site, year, variation, seed, member, **weather):
    """Return every field, and the first doubt in words or None."""
    series = [np.array(weather.get(name, ()), float) for name in WEATHER_INPUTS]
    given = (c_void_p * len(series))(*(x.ctypes.data if x.size else None for x in series))
    rows = (c_size_t * len(series))(*map(len, series))
    fields, doubt = np.empty((len(FIELDS), sunyear.sun_hours(site, year).cos_zenith.size)), c_int()
    outputs = (c_void_p * len(fields))(*(x.ctypes.data for x in fields))
    with prepared(site, year, None) as plan:
        how = variation, seed, member
        check(
            library.sunyear_weather(plan, given, rows, len(series), *how, outputs, *fields.shape, ctypes.byref(doubt))
        )
    return fields, library.sunyear_message(doubt).decode() if doubt else None


def one_hour(site, year, model, hour, row, **weather):
    ghi = c_double()
    with prepared(site, year, model) as plan:
        check(library.sunyear_hour(plan, hour, *pointers(weather), row, ctypes.byref(ghi)))
    return ghi.value


def review(site, year, model, ghi=None, **weather):
    """Return the first doubt in words, or None."""
    with prepared(site, year, model) as plan:
        given = pointers(weather) if weather else (None, 0)
        status = library.sunyear_review(plan, *given, None if ghi is None else ghi.ctypes.data)
    return library.sunyear_message(status).decode() if status else None
