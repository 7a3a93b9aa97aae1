"""Speed and memory, each as a ratio of two measurements made in the same run."""
