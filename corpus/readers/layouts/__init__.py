"""How versions lie in a file or a folder, whatever its format: keys, tables and parts."""
