"""Editable tables of the schedule, the terminal and the rules. Every edit is an undo step."""
