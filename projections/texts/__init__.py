"""The names that the views, the explanations and the reports share."""
