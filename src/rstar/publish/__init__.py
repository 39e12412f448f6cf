"""Tables, figures, workbooks and the report."""
