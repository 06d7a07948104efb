"""The airport, its traffic, rules, plans and scores: immutable values, with no files and no Qt."""
