"""A calculation as the typed answers that JSON, SQL, the terminal and the reports share."""
