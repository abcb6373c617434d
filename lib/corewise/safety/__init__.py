"""From the characteristic strength to assessment values and reliability."""
