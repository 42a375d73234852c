"""One reader for each form of instance, and the detection that picks it."""
