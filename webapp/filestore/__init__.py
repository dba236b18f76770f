"""A Django storage that keeps files in the database, so that the web server and the workers need share no disk."""
