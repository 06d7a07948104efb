"""The panels beside and below the Gantt."""
