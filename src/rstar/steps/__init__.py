"""What each rule does: read through its job, call the package, write. Declarations name these functions."""
