"""The page Through the work: where does it happen?"""
