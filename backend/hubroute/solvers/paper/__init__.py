"""The methods of Kantasa-ard et al. (2023), sections 4.1 to 4.3, to be read beside the paper.

Where the paper leaves a matter open, "Ours:" marks what we chose. docs/study.md lists them all.
"""
