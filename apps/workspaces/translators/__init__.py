"""The Translators workspace: who are they, and who drew on whom?"""
