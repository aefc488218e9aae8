"""The projects that a user has, the examples, and what is said of each."""
