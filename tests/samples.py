"""Samples that the sources work through, in MPa on the cylinder basis."""

# Two slabs in C35/45 (Betz et al.).
SLAB_A = [41.3, 34.0, 27.2, 41.6, 44.9, 37.2, 41.9, 43.0, 48.0, 37.5]
SLAB_B = [43.5, 47.4, 53.2, 50.0, 51.4, 45.3, 46.2, 44.2, 43.3, 46.8]
# The example for fib Bulletin 80, from the cube basis.
FIB = [0.82 * x for x in (29.4, 27.4, 27.8, 25.7, 32.1)]
# Made up, to scatter widely.
WIDE = [12.4, 21.9, 16.3]
# Made up: five cores on which the rule sets differ, and three that suit a small region.
FIVE = [31.3, 36.2, 27.8, 39.9, 33.2]
CLOSE = [30.1, 32.4, 33.9]
