"""Cores together with a survey by rebound hammer or ultrasound."""
