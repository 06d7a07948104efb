"""The apron from above, to scale, and the planner's tools for the map."""
