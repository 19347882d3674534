"""Text and bytes to values, and back. Only `files` touches the disk."""
