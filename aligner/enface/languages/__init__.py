"""What Enface knows of languages."""
