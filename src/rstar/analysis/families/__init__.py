"""The parts of the analysis that differ by model family, in one module for each family.

A family's declaration in `settings/families/` names the functions that it has here.
"""
