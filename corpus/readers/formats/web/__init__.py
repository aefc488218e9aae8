"""Web pages, and the formats that are read by way of HTML."""
