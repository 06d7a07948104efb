"""From bytes to rows and values: encodings, separators, workbooks, headers, numbers and times."""
