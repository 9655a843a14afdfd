"""The groups of rules that run or rest together. Each has a folder in rules/, and each but the first is a category."""

TRANSFERS = "transfers"  # all categories about the copies themselves
BARRIER = "barrier"
HAZARD = "hazard"
RESOURCE = "resource"
MEMORY = "memory"
LIFETIME = "lifetime"
DESCRIPTOR = "descriptor"
DRAW = "draw"
SWAPCHAIN = "swapchain"
Groups = frozenset[str]

ALL_GROUPS: Groups = frozenset((TRANSFERS, BARRIER, HAZARD, RESOURCE, MEMORY, LIFETIME, DESCRIPTOR, DRAW, SWAPCHAIN))
FOLLOW_DRAWS: Groups = frozenset((HAZARD, LIFETIME, DESCRIPTOR, DRAW))  # these ask what a draw uses
NEED_COMPLETION: Groups = frozenset((BARRIER, HAZARD, LIFETIME))  # these ask whether work may be complete
ONLY_TRANSFERS: Groups = frozenset((TRANSFERS,))
