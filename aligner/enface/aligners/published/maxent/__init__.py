"""The maximum entropy methods: a classifier of sentence pairs fills the gaps between anchors."""
