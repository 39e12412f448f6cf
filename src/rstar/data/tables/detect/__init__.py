"""Works out which column of a user's table contains which series, and in what units.

A role is what a column contains, such as `price_index`. A form is its units, such as `100log`. A need is a
group of roles of which a model requires one. Start at `user_table.read_own_table`: it matches the headings
(`sheets`, `roles`, `user_choices`), picks the columns (`selection`), and finds their forms
(`form_detection`).
"""
