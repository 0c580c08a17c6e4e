"""Fitting a model to gold alignments, with data augmentation."""
