"""The experiment of Kantasa-ard et al. (2023), section 5.3, on days of our own."""
