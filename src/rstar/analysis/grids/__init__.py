"""Estimates of one model under many settings: making each, and gathering them."""
