"""The Spanish, in es.po, and the tools that keep it. None of this is installed: the build compiles it."""
