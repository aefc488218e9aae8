"""The Original workspace: what did each translator do to the original?"""
