"""Downloads a dated vintage from the publishers. No model imports this package."""
