"""What each answer shows, as blocks that the terminal and the HTML report both draw."""
