"""One section of the report a module: its finding, charts, tables and notes, from a study's inputs and result."""
