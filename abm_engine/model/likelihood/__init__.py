"""What the kinds of outcome build their likelihoods from, and how those are joined."""
