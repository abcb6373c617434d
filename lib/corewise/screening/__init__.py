"""What the cores look like before any rule is applied: statistics, distribution, outliers."""
