"""The groups of rules that run or rest together. Each has a folder in rules/, and each but the first is a category."""

TRANSFERS = "transfers"  # all categories about the copies themselves
BARRIER = "barrier"
HAZARD = "hazard"
RESOURCE = "resource"
MEMORY = "memory"
LIFETIME = "lifetime"

Groups = frozenset[str]

ALL_GROUPS: Groups = frozenset((TRANSFERS, BARRIER, HAZARD, RESOURCE, MEMORY, LIFETIME))
ONLY_TRANSFERS: Groups = frozenset((TRANSFERS,))
