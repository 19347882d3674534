"""Redraw the manual's pictures: `python -m tests.docs.pictures`."""

from tests.docs.manual import PAGES, PICTURES, commands, shell

if __name__ == "__main__":
    for page in PAGES:
        for command, _ in commands(page):
            if command.endswith(".svg"):
                print(command, shell(command, PICTURES))
