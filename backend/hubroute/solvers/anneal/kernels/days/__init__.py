"""The search on days with rules for drivers, where a route is one trip of a vehicle's day.

Loads, stock and km stay with the route, and use the kernels above. These add the clock and the
wage, and are compiled only for such a day.
"""
