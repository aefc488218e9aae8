"""What belongs to one visitor: their settings, their selection and what is worked out for them."""
