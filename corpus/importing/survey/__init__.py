"""Where the work lies in each file and how it is divided, by what the other versions show."""
