"""Laboratory files to cores, and cores to strengths on the cylinder basis."""
