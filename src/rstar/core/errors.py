"""Errors that a user can act on. Only the message is shown, so it names the cause and the remedy."""


class RstarError(Exception):
    """Any error that is not a bug."""


class InputError(RstarError):
    """A file or a setting cannot be used."""


class EstimationError(RstarError):
    """The data are readable, but the model has no trustworthy answer for them."""
