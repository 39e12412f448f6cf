"""One module of figures for each model family, in one style."""
