"""The types that checks take: a command, its objects, its regions and its ranges."""
