"""The figures of the Translators workspace."""
