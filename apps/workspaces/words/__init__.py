"""The Words workspace: which words do they choose?"""
