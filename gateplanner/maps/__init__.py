"""Maps: reading them, matching them to gates, and measuring on them. shapely is imported only when one is changed."""
