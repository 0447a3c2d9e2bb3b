"""The engineering: plain Python on frozen dataclasses and SI floats."""
