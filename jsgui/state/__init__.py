"""What the window shows: the run, the cursor, the selection and playback. No widgets."""
