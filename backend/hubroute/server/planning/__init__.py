"""Plans, edits, publishing, truck positions, cut-offs, risk and dispatch."""
