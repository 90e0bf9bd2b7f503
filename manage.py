#!/usr/bin/env python
from flmhub.cli import main

if __name__ == "__main__":
    main()
