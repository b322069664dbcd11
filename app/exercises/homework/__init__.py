"""A sheet as homework: practice with a score, which a course platform keeps.

assignment   the sheet as it is handed out, and as each student gets it
corrections  which other answers a correction holds
picks        what a wrong pick from a list costs
record       a student's answers and points, and their text for the platform
session      what earns points, and what ends a question
"""
