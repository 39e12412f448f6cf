"""The summary and the plot of one result, for users of the Python API."""
