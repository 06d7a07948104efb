"""Stage 6: from turns and the remaining tables to a case and its plan."""
