"""An icicle of the whole search."""
