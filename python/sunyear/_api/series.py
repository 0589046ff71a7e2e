from .labelled.series import Series, constant  # noqa: F401
