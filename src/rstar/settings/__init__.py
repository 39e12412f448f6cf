"""Every setting, with its default, bounds and description. Light to import, since every start does."""
