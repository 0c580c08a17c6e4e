"""Which words translate each other, learnt from the documents and from outside them."""
