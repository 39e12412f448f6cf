"""r* conditioned on a path for the economy, at today's parameters. Nothing here enters an estimate."""
