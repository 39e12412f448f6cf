"""Works out which column of a user's table contains which series, and in what units."""
