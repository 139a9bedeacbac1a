"""The readers that turn users' files into facts."""
