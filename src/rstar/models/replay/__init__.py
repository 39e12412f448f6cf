"""Each Bluebook's r*, estimated again from what the staff then knew, and set beside the printed ones."""
