"""What lasts from day to day: stands, walks, aircraft types, settings and the delay model."""
