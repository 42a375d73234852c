"""One machine: its operations' windows, and Jackson's preemptive schedule."""
