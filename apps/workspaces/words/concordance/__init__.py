"""The Concordance page: hits in parallel, collocates, recurrent phrases and key words."""
