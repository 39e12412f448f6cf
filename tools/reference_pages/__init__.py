"""The generated pages of docs/reference/. Each module makes one page from the code."""
