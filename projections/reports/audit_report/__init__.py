"""The auditor's report, described once for Word and for the page."""
