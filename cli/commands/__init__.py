"""The commands, a file for each family."""

# A command that is not listed still runs, after every family is loaded.
FAMILIES = {
    "contracts": ("replay", "account"),
    "agenda": ("agenda",),
    "listing": ("list", "log", "regimes"),
    "auditing": ("audit", "compare", "diff"),
    "explaining": ("explain", "report"),
    "papers": ("paper",),
    "recording": ("new", "inputs", "import", "record", "void"),
    "indices": ("indices", "calendar"),
    "queries": ("sql", "project"),
    "serving": ("serve",),
    "integrity": ("verify", "export", "restore"),
}
