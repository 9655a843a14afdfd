"""Find accesses to the same bytes or texels that no dependency puts in order.

A barrier changes no resource's state here. It is only added to a log, and when two accesses meet, the log is searched
for a chain of dependencies from the one to the other. So a barrier costs the same however many resources are in use.
"""

from vkcheck.execution.hazard.tracker import HazardTracker

__all__ = ["HazardTracker"]
