"""Whether concrete meets its specified strength. This is no f_ck,is."""

from corewise.acceptance.verdict import check

__all__ = ["check"]
