"""Whether concrete meets its specified strength. This is no f_ck,is."""
