"""Fitting the head to sound pairs and to copies of them with seeded faults. Only this package needs PyTorch."""
