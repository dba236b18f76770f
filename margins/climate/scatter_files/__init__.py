"""Reading scatter tables as people paste and save them."""
