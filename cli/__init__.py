"""The `dlreasoner` command: parses arguments and prints."""
