"""Every setting, with its default, bounds and description. Nothing here imports numpy or pandas."""
