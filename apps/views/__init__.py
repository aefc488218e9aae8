"""What a view is: a function from a study, a selection and its own options to one result."""
