"""The one-page brief. The report and the workbook repeat its text."""
