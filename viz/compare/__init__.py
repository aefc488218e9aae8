"""The figures of the Compare workspace."""
