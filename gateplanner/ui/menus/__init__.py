"""Every command of the window, declared once in the module of its menu."""
