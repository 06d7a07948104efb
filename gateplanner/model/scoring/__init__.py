"""What a plan is worth and why: the objective, the score, alternative gates and the list of problems."""
