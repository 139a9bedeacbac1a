"""The calculation again, as spreadsheet formulas beside our own figures."""
