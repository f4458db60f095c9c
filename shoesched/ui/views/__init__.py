"""Sections of pages, in a folder for each page."""
