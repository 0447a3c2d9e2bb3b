#!/usr/bin/env python
from brakesite.__main__ import main

if __name__ == "__main__":
    main()
