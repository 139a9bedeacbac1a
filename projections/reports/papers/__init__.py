"""The papers that a regime's procedure asks for, as drafts to print and sign."""
