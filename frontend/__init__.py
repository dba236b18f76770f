"""Templates, styles and ES modules, as a Django app."""
