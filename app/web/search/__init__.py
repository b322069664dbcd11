"""The site's search, which loads every topic and so is itself loaded at the first query.

words     a text as terms, whatever its accents, case and endings; the synonyms
index     entries, ranked for a query
entries   the tabs, reminders, examples and help as entries
views     the page of results, and the list under the box
"""
