"""What happens where in the work: repetitions, measures by place, and the places of words."""
