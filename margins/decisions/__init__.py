"""What each of our users must decide: the tender, the comparison and the docking plan."""
