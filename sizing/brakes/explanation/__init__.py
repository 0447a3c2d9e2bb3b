"""Turns tried packages into what a person reads: wording, parts, charts, advice and reasons."""
