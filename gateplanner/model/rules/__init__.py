"""Each rule with its test, its cost and its explanation. `catalogue` lists them, and `rulebook` applies them."""
