"""The home of the released command `python -m enface.methods.crf`. The aligners are in `enface.aligners`."""
