"""The Verse page: does the translator keep the rhyme and the line?"""
