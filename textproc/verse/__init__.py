"""Verse: its lines, their rhymes, their syllables and their stress."""
