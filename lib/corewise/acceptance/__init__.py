"""Whether concrete meets its specified strength. This is no f_ck,is."""

from corewise.acceptance.checking import check

__all__ = ["check"]
