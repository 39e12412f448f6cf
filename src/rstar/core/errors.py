"""Errors that a user can act on. Only the message is shown, so it names the cause and the remedy."""


class RstarError(Exception):
    """The base class of every error that a user can act on. Its message names the cause and the remedy."""


class InputError(RstarError):
    """A file or a setting cannot be used."""


class EstimationError(RstarError):
    """The data are readable, but the model has no trustworthy answer for them."""
