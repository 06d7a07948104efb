"""Gate Planner's own JSON formats: the project file, the delay model file and `settings.json`."""
