"""The last stage: the reader's draft is held against the file, and the user's answers are applied.

The checks look at numbers, positions and repetition, so they work in any language. Each has a
module of its own, and `checks` runs them in order.
"""
