"""Backups: every row and every stored file in one archive, which any later version restores on any database."""
