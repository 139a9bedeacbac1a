"""Findings: where what was recorded is not what the rules give, and why."""
