"""From index publications to a month's factor."""
