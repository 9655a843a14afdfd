"""What a project makes of findings: which rules count, and which findings are waived, expected or already known."""
