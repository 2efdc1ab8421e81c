"""Studies, from their files to their statistics."""
