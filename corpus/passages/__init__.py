"""How the base is cut into passages, and how a passage is cited and found again."""
