"""The engineering: plain Python on frozen dataclasses and SI floats."""

from released_names import install

install(__name__)
