"""What each of the hybrid's threads did."""
