"""The subject as it was read, and as files for other programs."""
