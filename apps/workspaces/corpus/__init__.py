"""The Corpus workspace: is my material right?"""
