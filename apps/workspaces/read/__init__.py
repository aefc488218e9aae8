"""The Read workspace: where do the translators disagree?"""
