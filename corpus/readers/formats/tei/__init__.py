"""The XML of the Text Encoding Initiative."""
