"""What belongs to one visitor: their settings, their options and what is worked out for them."""
