"""Gate Planner's own JSON formats: the project, airport, season and delay model files, and `settings.json`."""
