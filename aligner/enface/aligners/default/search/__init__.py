"""The best monotone path: a cheap corridor first, then passes of the trained model with posteriors for each link."""
