"""What speaks for a link, with a module for each kind of evidence."""
