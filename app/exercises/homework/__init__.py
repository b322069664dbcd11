"""A sheet as homework: practice with a score, which a course platform keeps.

assignment   the sheet as it is handed out, and as each student gets it
record       a student's answers and points, and their text for the platform
session      what earns points, and what ends a question
"""
