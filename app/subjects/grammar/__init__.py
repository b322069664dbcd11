"""The grammar as a subject."""
