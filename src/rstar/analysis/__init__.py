"""Everything that is computed from finished estimates."""
