"""Support for the code that numba compiles."""
