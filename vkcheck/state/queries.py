"""Query pools, as far as they decide the size of their results."""


class ValuesPerQuery(dict[int, int | None]):
    """How many integers each live pool gives for one query. None if its type does not settle that."""
