"""The page Themes: what is the work about, and who treats it differently?"""
