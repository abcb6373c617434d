"""The results on carbonation in sentences and tables: a module per view of the page."""
