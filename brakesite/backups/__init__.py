"""A backup is one zip file: the rows of every table, the stored files, and the migrations they belong to."""
