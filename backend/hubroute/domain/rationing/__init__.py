"""Cutting deliveries in proportion when stock is short, in place of leaving orders out.

`shares.py` gives each visit the least that it must get, which is what the solvers plan with.
`topping_up.py` then hands out what a plan's tours leave at each hub. So what an order gets follows
from the day and the tours alone, and an edit needs no record of earlier cuts.
"""
