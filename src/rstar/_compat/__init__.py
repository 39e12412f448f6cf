"""Keeps programs that were written for an earlier release working.

`aliases` says where each released module and name is now, and `finder` makes the old imports work. The other
modules contain code that is kept only because it was released.
"""
