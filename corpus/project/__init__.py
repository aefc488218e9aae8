"""The project file: one SQLite database that holds a whole corpus and its history."""
