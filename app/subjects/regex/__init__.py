"""A regular expression as a subject."""
