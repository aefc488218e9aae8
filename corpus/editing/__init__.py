"""The scholar's corrections. Each is a function from a corpus to the corrected corpus."""
