"""The shapes in which offices keep their tables. A new one is a file here, and a line in known.py."""
