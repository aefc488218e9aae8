"""The Compare workspace: who is close to whom, passage by passage?"""
