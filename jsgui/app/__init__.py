"""The main window: its frame, and the features that plug into it. Importing this loads no Qt."""
