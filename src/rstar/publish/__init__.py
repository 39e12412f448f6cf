"""The brief, the report, the workbooks and the figures. This package formats results and computes none."""
