"""From a path to finished links, with those that cross it, for whole documents or any window into them."""
