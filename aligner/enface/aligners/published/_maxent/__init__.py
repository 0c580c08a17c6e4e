"""What the three maximum entropy methods share: a classifier of sentence pairs fills the gaps between anchors."""
