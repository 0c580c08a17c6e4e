"""Fitting a model to gold alignments."""
