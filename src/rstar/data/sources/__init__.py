"""The publishers' files: what they are, where a vintage keeps them, and how they are read."""
