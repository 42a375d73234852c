"""The reasons of the subject, worked out."""
