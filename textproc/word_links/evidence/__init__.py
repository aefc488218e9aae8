"""What speaks for a link, once the words of each passage have chosen each other."""
