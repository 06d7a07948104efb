"""The season in the window: its calendar, its tables, planning it, and the way to and from a day."""
