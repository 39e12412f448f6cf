"""Estimates of the natural rate of interest, with the Federal Reserve's models."""

__version__ = "0.3.0"
