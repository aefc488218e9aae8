"""The Patterns workspace: what is typical, and what stands out?"""
