"""Results as the sentences and tables that pages and report share: a module per page."""

FCK = "f_ck,is (MPa)"
