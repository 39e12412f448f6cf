"""Works out which column of a user's table contains which series, and in what units.

Start at `user_table.read_own_table`. It matches the headings (`sheets`, `roles`, `user_choices`), picks the
columns (`selection`), and finds their units (`form_detection`, `scoring`). These terms are used throughout:

- A role is what a column contains, such as `price_index`. A form is its units, such as `100log`.
- A need is a group of roles of which a model requires one, such as `inflation` or `price_index`.
- A kind is GDP, prices or the short rate, in any role. Only these three can be judged by their values.
- A rank says how well a heading fits a role, and a cost how well values fit a form. Lower is better.
- A stand-in is a heading for the right series in another form, such as "GDP growth" for `real_gdp`.
- A prepared column is a model's input as it is, such as `inflation`, and not a level to derive it from.
- `chosen` has the user's --column options by role, `stated` has the --form options, and `place` is a
  column's number from 0.
"""
