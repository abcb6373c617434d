"""Carbonation of uncracked concrete. Lengths are in mm and ages in years."""
