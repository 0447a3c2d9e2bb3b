"""Selection of air-engaged friction clutches, alone or with a sprocket and a brake."""
