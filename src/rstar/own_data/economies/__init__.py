"""Several economies in one run: finding each one's table, and fitting a model to it."""
