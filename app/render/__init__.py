"""Render documents as HTML, text, files and pictures."""
