"""The search, the record it leaves, and the replay of any node. It knows nothing of Qt."""
