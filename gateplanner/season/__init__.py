"""Up to a year of traffic at one airport: cutting days from it, planning it, and its figures."""
