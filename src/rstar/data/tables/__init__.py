"""The reading of any table: encodings, headers, dates, numbers and roles. It knows no publisher."""
