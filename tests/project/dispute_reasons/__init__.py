"""What `because` may name in a dispute. Each reason takes a capture's calls by index, an index and the VUID."""

from tests.project.dispute_reasons import barriers, images

REASONS = images.REASONS | barriers.REASONS
