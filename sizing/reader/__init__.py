"""Problem files and tables in, a Problem out; and the writers of both."""
