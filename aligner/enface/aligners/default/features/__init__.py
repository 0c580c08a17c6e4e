"""From text to the numbers that the networks weigh."""
