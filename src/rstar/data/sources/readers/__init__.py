"""One module for each file format that a publisher uses. The reader of a new source goes here."""
