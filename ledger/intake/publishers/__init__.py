"""Publishers' own downloads, recognised by their content."""
