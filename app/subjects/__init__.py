"""What a request can be about.

subject    what every subject declares; a folder holds each one
registry   the table of subjects
request    the subject of a job, and its word
remarks    the reader's guesses and warnings, in words
help       the shape of a subject's help
"""
