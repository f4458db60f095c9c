"""Sections of pages: each reads, calls and draws one thing."""
