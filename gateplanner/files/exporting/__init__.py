"""Writing a plan or a case for other people and programs: CSV, xlsx, PDF and PNG."""
