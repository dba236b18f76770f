"""A study's result in words, tables and charts, and the page that shows them."""
