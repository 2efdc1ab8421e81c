"""The simulator's process, and what passes to it and back."""
