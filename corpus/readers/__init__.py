"""Files in, versions out."""
