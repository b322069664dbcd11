"""The intermediate table of each construction, as a student fills it in and as it is marked."""
