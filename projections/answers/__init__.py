"""A calculation as the plain records that JSON, SQL, the terminal and the reports share."""
