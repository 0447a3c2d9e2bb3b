"""Selects caliper disc brakes. `engine.size` is the entry, and the folders follow the way that data takes:

reading → duties → demand → candidates → trial → checks → ranking → explanation
"""
