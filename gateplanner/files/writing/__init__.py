"""The plain form and the exports."""
