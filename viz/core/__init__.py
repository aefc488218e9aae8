"""What all figures share: SVG, axes, colours and labels."""
