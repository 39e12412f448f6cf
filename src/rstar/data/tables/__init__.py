"""Reads any table file: its encoding, header, dates and numbers. `detect` finds the columns' roles."""
