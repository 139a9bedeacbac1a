"""The working papers: a workbook with live formulas, and a page."""
