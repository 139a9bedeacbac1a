"""Tables of index values that belong to no publisher: a value in each row, or a grid of series by month."""
