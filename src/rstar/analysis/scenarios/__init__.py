"""What r* would be along a stated path, at today's parameters. Nothing here enters an estimate."""
