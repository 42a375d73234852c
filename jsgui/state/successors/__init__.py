"""What the panel of successors says, apart from how it is drawn."""
