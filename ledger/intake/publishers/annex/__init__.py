"""The public-works annex of INDEC Informa, the only archive of first publications."""
