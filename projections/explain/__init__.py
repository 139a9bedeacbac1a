"""A figure as a tree, read from the objects that the calculation left behind. Nothing is worked out twice."""
