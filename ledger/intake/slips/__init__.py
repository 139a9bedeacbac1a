"""What happens to a table as it is typed or saved, and leaves it readable but wrong."""
