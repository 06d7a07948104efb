"""Long work off the window's thread, with its progress and cancelling."""
