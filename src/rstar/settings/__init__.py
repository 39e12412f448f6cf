"""Every setting, with its default, bounds and description. Every command imports this, so keep it light."""
