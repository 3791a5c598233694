"""A table of order lines, as an ERP writes it."""
