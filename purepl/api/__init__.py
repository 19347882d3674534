"""The functions that users call. They check their input and their answers, and they own the clock."""
