"""`python -m purepl`."""

from purepl.cli import main

if __name__ == "__main__":
    main()
