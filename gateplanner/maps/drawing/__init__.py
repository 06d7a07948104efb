"""The apron as shapes in metres, for the window and for paper alike. It needs no shapely."""
