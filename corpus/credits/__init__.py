"""Who made a version, as its own file says, and what the version is called."""
