"""Routes, vessels, speeds and months side by side."""
