"""Plans put into words and rows, for the pages, the command line and the files alike."""
