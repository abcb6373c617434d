"""The core planner: would further cores bring f_ck,is up to a required strength?"""
