"""One run of the workflow: its plan, its worker processes, its cluster and its closing messages."""
