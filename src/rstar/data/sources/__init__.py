"""The publishers' files: what they are, where a vintage keeps them, and how they are read.

To add a source, give it an entry in `catalog`. A FRED series needs nothing more. Another file format also
needs a module in `readers`, and a line in `download.validation`, which checks each download with its reader.
"""
