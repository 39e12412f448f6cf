"""From files to each model's input table: `tables` reads a file, `sources` a vintage, `inputs` the rest."""
