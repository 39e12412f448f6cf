"""The figures, in one module for each model family or subject.

To add a figure, build a `style.Chart` with `style.panels`, and yield it from the module's chart function.
"""
