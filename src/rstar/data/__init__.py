"""From files to each model's input table.

`tables` reads any table file, `sources` downloads and reads a vintage, and `inputs` builds the models'
tables.
"""
