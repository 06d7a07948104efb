"""Learning an airport's stands, rules and habits from its own history. `learn.py` is the way in."""
