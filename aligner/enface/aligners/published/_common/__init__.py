"""What the published methods share: tokens, Model 1, the search, and honouring the user's decisions."""
