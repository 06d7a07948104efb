"""What the file, edit and repair commands do. `menus` declares where they appear."""
