"""What a user is told of a search: the brake to choose and why, or what would fit. Start at run.py."""
